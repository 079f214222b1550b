const MOST_FOUND = 8;

/** Without letter case and accents. */
function folded(text) {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();
}

/** Features, zones, places, the context's names and ids that hold the text; whole names first, then beginnings. */
function findPlaces(text, map) {
  const wanted = folded(text);
  const { cells, zones, features, data, layer } = map;
  const found = new Map();
  const consider = (name, hint, hit, spelling = name) => {
    const known = folded(spelling);
    if (!known.includes(wanted)) return;
    const key = `${name}\n${hint}`;
    const score = (known === wanted) + known.startsWith(wanted);
    const best = found.get(key);
    if (!best || score > best.score || hit.weight > best.weight) found.set(key, { name, hint, score, weight: 0, ...hit });
  };

  features.items.forEach(({ number, name, legend }, index) => {
    const hit = { target: { level: 'features', index }, weight: Number.MAX_SAFE_INTEGER - index };
    for (const known of [name, number]) consider(`${number}. ${name}`, legend, hit, known);
  });
  zones.names.forEach((name, index) => {
    for (const known of [name, zones.ids[index]]) consider(name, 'zone', { target: { level: 'zones', index } }, known);
  });

  // A name that several cells or segments share leads to the busiest of them in each zone.
  const { texts, codes } = layer.cells.place;
  const matches = (layer.cells.folded ??= texts.map(folded)).map(name => name.includes(wanted));
  codes.forEach((code, index) => {
    if (!matches[code]) return;
    const weight = layer.cells.expected?.[index] ?? 0;
    consider(texts[code], decoded(cells.zone, index) ?? '', { target: { level: 'cells', index }, weight });
  });
  for (const label of data.labels) {
    if (label.kind !== 'Zone') consider(label.text, '', { at: label.at });
  }
  const hits = [...found.values(), ...findIds(text, map)];
  return hits.sort((a, b) => b.score - a.score || b.weight - a.weight).slice(0, MOST_FOUND);
}

/** An id may be typed as the page shows it, with "Cell" in front. */
function findIds(text, { cells, data }) {
  const typed = text.trim().toLowerCase();
  const bare = typed.replace(/^(cell|id)\s+/, '');
  const hits = [];
  cells.ids.forEach((id, index) => {
    const known = id.toLowerCase();
    const isWhole = known === bare || known === typed;
    if (isWhole || (hits.length < MOST_FOUND && known.includes(bare))) {
      hits.push({ name: id, hint: data.place, score: isWhole ? 2 : 0, weight: -1, target: { level: 'cells', index } });
    }
  });
  return hits;
}

/** `find` lists the hits for a text, and `go` shows one. Enter takes the first, and the arrow keys step through them. */
function listenToSearch(find, go) {
  const [input, list] = ['find', 'found'].map(byId);
  const button = hit => {
    const node = element('button', { type: 'button' }, hit.name, hit.hint && element('small', {}, hit.hint));
    node.addEventListener('click', () => {
      input.value = hit.name;
      list.replaceChildren();
      go(hit);
    });
    return node;
  };
  input.addEventListener('input', () => {
    const hits = input.value.trim() ? find(input.value) : null;
    const nothing = hits?.length === 0 ? [element('p', {}, `Nothing here is called “${input.value}”.`)] : [];
    list.replaceChildren(...hits?.map(button) ?? [], ...nothing);
  });
  input.parentElement.addEventListener('keydown', event => {
    const stops = [input, ...list.querySelectorAll('button')];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      stops.at((stops.indexOf(event.target) + step) % stops.length).focus();
    } else if (event.key === 'Enter' && event.target === input) {
      stops[1]?.click();
    } else if (event.key === 'Escape') {
      list.replaceChildren();
      input.focus();
    } else {
      return;
    }
    event.preventDefault();
  });
  byId('map').addEventListener('pointerdown', () => list.replaceChildren());
}
