const MOST_FOUND = 8;

/** Without letter case and accents. */
function folded(text) {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();
}

/** Zones, the cells' places, the context's names and cell ids that hold the text; whole names first, then beginnings. */
function findPlaces(text, map, cellValues) {
  const wanted = folded(text);
  const { cells, zones, data } = map;
  const found = new Map();
  const consider = (name, hint, target, spelling = name) => {
    const known = folded(spelling);
    if (!known.includes(wanted)) return;
    const key = `${name}\n${hint}`;
    const score = (known === wanted) + known.startsWith(wanted);
    const best = found.get(key);
    if (!best || score > best.score || target.weight > best.weight) found.set(key, { name, hint, score, ...target });
  };

  zones.names.forEach((name, zone) => [name, zones.ids[zone]].forEach(known => consider(name, 'zone', { zone }, known)));

  // A street that names several cells leads to the busiest of them in each zone.
  const { texts, codes } = cellValues.place;
  const matches = texts.map(name => folded(name).includes(wanted));
  codes.forEach((code, cell) => {
    const weight = cellValues.expected?.[cell] ?? 0;
    if (matches[code]) consider(texts[code], decoded(cells.zone, cell) ?? '', { cell, weight });
  });
  for (const label of data.labels) {
    if (label.kind !== 'Zone') consider(label.text, '', { at: label.at });
  }
  const typed = text.trim().toLowerCase();
  const fits = id => id.toLowerCase().includes(typed);
  for (let cell = 0, listed = 0; cell < cells.count; cell++) {
    const id = cells.ids[cell];
    if (fits(id) && (id.length === typed.length || listed++ < MOST_FOUND)) consider(id, 'cell', { cell });
  }
  return [...found.values()].sort((a, b) => b.score - a.score || (b.weight ?? 0) - (a.weight ?? 0)).slice(0, MOST_FOUND);
}

/** `find` lists the hits for a text, and `go` shows one. Enter takes the first. */
function listenToSearch(find, go) {
  const [input, list] = ['find', 'found'].map(byId);
  const take = hit => {
    input.value = hit.name;
    list.replaceChildren();
    go(hit);
  };
  const button = hit => {
    const node = element('button', { type: 'button' }, hit.name, hit.hint && element('small', {}, hit.hint));
    node.addEventListener('click', () => take(hit));
    return node;
  };
  input.addEventListener('input', () => {
    const hits = input.value.trim() ? find(input.value) : null;
    const nothing = hits?.length === 0 ? [element('p', {}, `Nothing here is called “${input.value}”.`)] : [];
    list.replaceChildren(...hits?.map(button) ?? [], ...nothing);
    if (hits?.[0]?.name === input.value.trim()) go(hits[0]);
  });
  input.parentElement.addEventListener('keydown', ({ key, target }) => {
    if (key === 'Enter' && target === input) list.querySelector('button')?.click();
    if (key === 'Escape') list.replaceChildren();
  });
  byId('map').addEventListener('pointerdown', () => list.replaceChildren());
}
