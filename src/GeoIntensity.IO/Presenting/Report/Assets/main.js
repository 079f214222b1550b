const data = JSON.parse(byId('data').textContent);
const map = new MapCanvas(byId('map'), data);

/** The chosen group's values, whether its 'cells' or its 'zones' are on show, and the one that was picked. */
let layer;
let level = 'cells';
let chosen = -1;

function showLayer(index) {
  layer = JSON.parse(document.querySelectorAll('script.layer')[index].textContent);
  for (const block of document.querySelectorAll('[data-layer]')) block.hidden = Number(block.dataset.layer) !== index;
  offerLevels();
  showLevel(level);
}

function offerLevels() {
  const levels = Object.keys(layer);
  offer('levels', ['Cells', 'Zones'].slice(0, levels.length), levels.indexOf(level), index => showLevel(levels[index]));
}

function showLevel(wanted) {
  if (wanted !== level) chosen = -1;
  level = wanted;
  const { styles } = layer[level];
  const shown = Math.max(0, styles.findIndex(style => style.field === map.style?.field));
  offer('styles', styles.map(style => style.name), shown, index => showStyle(styles[index]));
  showStyle(styles[shown]);
  showPlace(chosen);
}

function showStyle(style) {
  map.show(map[level], layer[level], style);
  byId('legend').replaceChildren(...describeStyle(data, style, map.ranked.length > 0));
}

/** Until a place is picked, the panel shows the busiest one, so it is never empty. */
function showPlace(place, pixel) {
  const busiest = map.values.top[0] ?? map.values.rank?.indexOf(1) ?? -1;
  const shown = place >= 0 ? place : busiest;
  const hint = `Point at a ${level === 'cells' ? 'cell' : 'zone'}, or tap it.${busiest >= 0 ? ' The busiest:' : ''}`;
  byId('cell').replaceChildren(
    ...place < 0 ? [element('p', {}, hint)] : [],
    ...shown < 0 ? [] : new Description(data, map, shown).panel);
  map.outline(place);
  showTip(place, pixel);
}

function showTip(place, pixel) {
  const tip = byId('tip');
  tip.hidden = place < 0 || !pixel;
  if (tip.hidden) return;
  tip.textContent = new Description(data, map, place).tip;
  tip.style.left = `${Math.max(4, Math.min(pixel[0] - tip.offsetWidth / 2, map.view.width - tip.offsetWidth - 4))}px`;
  tip.style.top = `${pixel[1] + (pixel[1] > 48 ? -44 : 24)}px`;
}

function point(place, pixel) {
  if (place >= 0 && place === map.outlined) showTip(place, pixel);
  else if (place >= 0) showPlace(place, pixel);
  else if (map.outlined !== chosen) showPlace(chosen);
  else showTip(-1);
}

function choose(place, pixel) {
  chosen = place;
  showPlace(place, pixel);
  if (place < 0 || pixel) return;
  const spot = map.places.spot(place);
  const [x, y] = map.view.toScreen(...spot);
  if (Math.min(x, y, map.view.width - x, map.view.height - y) < 12) map.view.centerOn(...spot);
  map.moved();
}

/** Zooms in where a place of this width would be too small to tell from its neighbours. */
function approach(spot, width, pixels) {
  const factor = pixels / (width * map.view.scale);
  if (factor > 1.5) map.view.zoomBy(factor);
  if (map.view.zoom > 1) map.view.centerOn(...spot);
  map.moved();
}

/** Shows a cell, a zone or a point of the map. */
function reveal({ cell, zone, at }) {
  const wanted = zone !== undefined && layer.zones ? 'zones' : 'cells';
  if (wanted !== level) {
    showLevel(wanted);
    offerLevels();
  }
  if (zone !== undefined) {
    approach(map.zones.spot(zone), map.zones.width(zone), 80);
    choose(layer.zones ? zone : -1);
    return;
  }
  approach(at ?? map.cells.spot(cell), data.cellWidth, 30);
  choose(cell ?? map.cells.at(...at, map.context));
}

function offerBasemap() {
  const credit = byId('credit');
  const update = () => {
    credit.textContent = map.basemap?.failed ? 'The base map could not be loaded.' : data.basemap.credit;
    credit.hidden = !map.basemap || !credit.textContent;
    map.requestFrame();
  };
  byId('tiles').hidden = false;
  byId('tiles').addEventListener('change', ({ target }) => {
    map.basemap = target.checked ? new Basemap(data, update) : null;
    update();
  });
}

let printing = false;
function fitCanvas() {
  // Paper gets the same view at a size that leaves room for the answers on A4, and in finer detail.
  if (printing) map.resize(690, Math.min(620, 56 + 658 * data.height / data.width), 3);
  else map.resize(map.canvas.clientWidth, map.canvas.clientHeight, devicePixelRatio);
}

showLayer(0);
if (data.basemap) offerBasemap();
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
listenToSearch(text => findPlaces(text, map, layer.cells), reveal);
for (const [id, factor] of [['zoom-in', ZOOM_STEP], ['zoom-out', 1 / ZOOM_STEP], ['zoom-all', 0]]) {
  byId(id).addEventListener('click', () => {
    map.view.zoomBy(factor);
    showTip(-1);
    map.moved();
  });
}

byId('group')?.addEventListener('change', event => showLayer(event.target.selectedIndex));
for (const kind of ['cell', 'zone']) {
  for (const button of document.querySelectorAll(`[data-${kind}]`)) {
    button.title = 'Show on the map';
    button.addEventListener('click', () => {
      reveal({ [kind]: Number(button.dataset[kind]) });
      map.canvas.focus({ preventScroll: true });
      map.canvas.scrollIntoView({ block: 'center' });
    });
  }
}
