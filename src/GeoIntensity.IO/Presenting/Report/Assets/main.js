const byId = id => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);
const map = new MapCanvas(byId('map'), data);
let layer = data.layers[0];
let chosen = -1;

function showLayer(index) {
  const name = map.style?.name;
  layer = data.layers[index];
  const shown = layer.styles.find(style => style.name === name) ?? layer.styles[0];
  for (const block of document.querySelectorAll('[data-layer]')) block.hidden = Number(block.dataset.layer) !== index;
  byId('styles').hidden = layer.styles.length < 2;
  byId('styles').replaceChildren(...layer.styles.map(style => {
    const input = element('input', { type: 'radio', name: 'style', value: style.field });
    input.checked = style === shown;
    input.addEventListener('change', () => showStyle(style));
    return element('label', {}, input, style.name);
  }));
  showStyle(shown);
  showCell(chosen);
}

function showStyle(style) {
  const entry = (label, attributes, sign) => element('li', {}, element('span', { class: 'swatch', 'aria-hidden': true, ...attributes }, sign), label);
  const wordy = style.labels.some(label => label.length > 14);
  byId('legend').replaceChildren(
    element('h3', {}, style.heading),
    element('p', {}, style.meaning),
    element('ul', wordy ? { class: 'single' } : {}, ...style.labels.map((label, index) => entry(label, { style: `background: ${style.colors[index]}` }))),
    element('ul', { class: 'single' },
      layer.unobserved.length && entry(data.unobservedLabel, { class: 'swatch hatch' }),
      layer.capped.length && entry(data.cappedLabel, { class: 'swatch triangle' }, '△')));
  map.show(layer, style);
}

/** Until a cell is picked, the panel shows the busiest one, so it is never empty. */
function showCell(cell, pixel) {
  const hint = element('p', {}, layer.top.length ? 'Point at a cell, or tap it. The busiest:' : 'Point at a cell, or tap it.');
  const shown = cell >= 0 ? cell : layer.top[0];
  byId('cell').replaceChildren(...cell < 0 ? [hint] : [], ...shown === undefined ? [] : describeCell(data, layer, shown));
  map.outline(cell);
  showTip(cell, pixel);
}

function showTip(cell, pixel) {
  const tip = byId('tip');
  tip.hidden = cell < 0 || !pixel;
  if (tip.hidden) return;
  tip.textContent = layer.low ? intervalOf(data, layer, cell).join(' ') : data.ids[cell];
  tip.style.left = `${Math.max(4, Math.min(pixel[0] - tip.offsetWidth / 2, map.view.width - tip.offsetWidth - 4))}px`;
  tip.style.top = `${pixel[1] + (pixel[1] > 48 ? -44 : 24)}px`;
}

function point(cell, pixel) {
  if (cell >= 0 && cell === map.outlined) showTip(cell, pixel);
  else if (cell >= 0) showCell(cell, pixel);
  else if (map.outlined !== chosen) showCell(chosen);
  else showTip(-1);
}

function choose(cell, pixel) {
  chosen = cell;
  showCell(cell, pixel);
  if (cell < 0 || pixel) return;
  const [x, y] = map.view.toScreen(...data.spots[cell]);
  if (Math.min(x, y, map.view.width - x, map.view.height - y) < 12) map.view.centerOn(...data.spots[cell]);
  map.moved();
}

/** Zooms in far enough to tell the cell from its neighbours. */
function reveal(cell) {
  const factor = 20 / (data.cellWidth * map.view.scale);
  if (factor > 1.5) {
    map.view.zoomBy(factor);
    map.view.centerOn(...data.spots[cell]);
  }
  choose(cell);
}

let printing = false;
function fitCanvas() {
  // Paper gets the same view at a fixed size, and in finer detail.
  if (printing) map.resize(690, Math.min(600, 56 + 658 * data.height / data.width), 3);
  else map.resize(map.canvas.clientWidth, map.canvas.clientHeight, devicePixelRatio);
}

showLayer(0);
fitCanvas();
new ResizeObserver(fitCanvas).observe(map.canvas.parentElement);
for (const name of ['beforeprint', 'afterprint']) {
  addEventListener(name, () => {
    printing = name === 'beforeprint';
    fitCanvas();
  });
}

listenToPointers(map, { point, choose });
listenToKeys(map, { current: () => chosen, choose });
for (const [id, factor] of [['zoom-in', ZOOM_STEP], ['zoom-out', 1 / ZOOM_STEP], ['zoom-all', 0]]) {
  byId(id).addEventListener('click', () => {
    map.view.zoomBy(factor);
    showTip(-1);
    map.moved();
  });
}

byId('group')?.addEventListener('change', event => showLayer(event.target.selectedIndex));
byId('find').addEventListener('input', event => {
  const cell = data.ids.indexOf(event.target.value.trim());
  if (cell >= 0) reveal(cell);
});
byId('find').addEventListener('change', ({ target: { value } }) => {
  if (value && !data.ids.includes(value.trim())) byId('cell').replaceChildren(element('p', {}, `No cell has the id “${value}”.`));
});
for (const button of document.querySelectorAll('[data-cell]')) {
  button.addEventListener('click', () => {
    reveal(Number(button.dataset.cell));
    map.canvas.focus({ preventScroll: true });
    map.canvas.scrollIntoView({ block: 'center' });
  });
}
