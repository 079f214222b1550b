const data = JSON.parse(byId('data').textContent);
const map = new MapCanvas(byId('map'), data);
const groupMenu = byId('group');
const periodMenu = byId('period');
const isSame = (a, b) => a?.level === b?.level && a?.index === b?.index;

/** Shows a group, by its position. The level, the style and the chosen place stay where the group has them too. */
function showLayer(index, level = map.level, field = map.style?.field) {
  const layer = JSON.parse(document.querySelectorAll('script.layer')[index].textContent);
  for (const block of document.querySelectorAll('[data-layer]')) block.hidden = Number(block.dataset.layer) !== index;
  byId('group-name').textContent = groupMenu ? `: ${groupMenu.options[index].textContent}` : '';
  periodMenu.replaceChildren(...layer.heldOut.map(({ name }) => element('option', {}, name)));
  if (map.chosen?.level === 'features') map.highlight(null, null);
  showStyle(layer, layer[level] ? level : 'cells', field);
  fitTables();
}

/** Colours the cells or the zones by the style of this field, or else by their first. */
function showStyle(layer, level, field) {
  const levels = ['cells', 'zones'].filter(name => layer[name]);
  const { styles } = layer[level];
  const style = styles.find(known => known.field === field) ?? styles[0];
  periodMenu.hidden = style.field !== 'outside' || level !== 'cells' || layer.heldOut.length < 2;
  const isEarlier = !periodMenu.hidden && periodMenu.selectedIndex > 0;
  map.show(layer, level, isEarlier ? inPeriod(style, layer.heldOut[periodMenu.selectedIndex]) : style);

  offer('levels', [data.level, 'Zones'].slice(0, levels.length), levels.indexOf(level), index => {
    map.highlight(null, null);
    showStyle(map.layer, levels[index], map.style.field);
  });
  offer('styles', styles.map(known => known.name), styles.indexOf(style), index =>
    showStyle(map.layer, map.level, map.values.styles[index].field));
  byId('legend').replaceChildren(...describeStyle(map));
  showPanel();
  remember();
}

/** A chosen place stays until another is chosen. Without one the panel follows the pointer, or shows the first place. */
function showPanel() {
  const target = map.chosen ?? map.pointed;
  const shown = target ?? firstTarget(map);
  const hint = 'Point at a place, or click to keep it here.';
  const close = element('button', { type: 'button', class: 'close', 'aria-label': 'Clear the choice' }, '×');
  close.addEventListener('click', () => {
    choose(null);
    map.canvas.focus({ preventScroll: true });
  });
  byId('cell').classList.toggle('idle', !map.chosen);
  byId('cell').replaceChildren(
    ...map.chosen ? [close] : [],
    ...target ? [] : [element('p', {}, hint)],
    ...shown ? panelOf(describe(map, shown)) : []);
}

function showTip(target, pixel) {
  const tip = byId('tip');
  tip.hidden = !target || !pixel;
  if (tip.hidden) return;
  const { name, value } = describe(map, target);
  tip.replaceChildren(element('b', {}, name), value ? element('div', {}, value) : '');
  tip.style.left = `${Math.max(4, Math.min(pixel[0] - tip.offsetWidth / 2, map.view.width - tip.offsetWidth - 4))}px`;
  tip.style.top = `${pixel[1] > tip.offsetHeight + 20 ? pixel[1] - tip.offsetHeight - 16 : pixel[1] + 24}px`;
}

function point(target, pixel) {
  if (!isSame(target, map.pointed)) {
    map.highlight(map.chosen, target);
    if (!map.chosen) showPanel();
  }
  showTip(target, pixel);
}

/** Without a pixel the choice came from a key, a list or the search, and the map moves to keep it in view. */
function choose(target, pixel) {
  map.highlight(target, null);
  showPanel();
  showTip(target, pixel);
  remember();
  if (!target) return;
  if (pixel) {
    bringFiguresIntoView();
    return;
  }
  const spot = map[target.level].spot(target.index);
  const [x, y] = map.view.toScreen(...spot);
  if (Math.min(x, y, map.view.width - x, map.view.height - y) < 12) map.view.centerOn(...spot);
  map.moved();
}

/** On a phone the panel lies under the map. */
function bringFiguresIntoView() {
  const panel = byId('cell');
  (panel.querySelector('.interval') ?? panel.querySelector('h3'))?.scrollIntoView({ block: 'nearest' });
}

/** Zooms in where a place of this width would be too small to tell from its neighbours, and out where it does not fit. */
function approach(spot, width, pixels, reach) {
  const { view } = map;
  const closer = pixels / (width * view.scale);
  const fitting = Math.min(view.width, view.height) / (2 * reach * view.scale);
  if (closer > 1.5 || fitting < 1) view.zoomBy(Math.min(Math.max(closer, 1), fitting));
  if (view.zoom > 1) view.centerOn(...spot);
  map.moved();
}

/** Shows a target, or a point of the map, with its figures. */
function reveal({ target, at }) {
  const { level, index } = target ?? { level: 'cells' };
  if (level !== map.level && level !== 'features' && map.layer[level]) showStyle(map.layer, level, map.style.field);
  const places = map[level];
  if (level === 'cells') approach(at ?? places.spot(index), data.cellWidth, places.areLines ? 60 : 30, 0);
  else approach(places.spot(index), places.width(index), 80, places.reach(index));
  choose(map.layer[level] ? target ?? map.placeAt('cells', at) : null);
  map.canvas.focus({ preventScroll: true });
  const isNarrow = byId('cell').offsetTop > map.canvas.parentElement.offsetTop + map.view.height;
  map.canvas.scrollIntoView({ block: isNarrow ? 'start' : 'nearest' });
  bringFiguresIntoView();
}

let isRestoring = false;
function remember() {
  if (isRestoring) return;
  writeAddress(map, {
    group: groupMenu?.selectedIndex > 0 ? groupMenu.value : null,
    period: map.style.earlier ? periodMenu.value : null,
  });
}

function restore() {
  const address = new URLSearchParams(location.hash.slice(1));
  const select = (menu, value) => {
    menu.selectedIndex = Math.max(0, [...menu.options].findIndex(option => option.value === value));
    return menu.selectedIndex;
  };
  isRestoring = true;
  showLayer(groupMenu ? select(groupMenu, address.get('group')) : 0, address.get('level') === 'zones' ? 'zones' : 'cells', '');
  select(periodMenu, address.get('period'));
  map.highlight(targetIn(address, map), null);
  showStyle(map.layer, map.level, address.get('view'));
  fitCanvas();
  restoreViewport(address, map.view);
  if (map.view.zoom > 1 || map.painted.scale !== map.view.scale) map.moved();
  isRestoring = false;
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

/** The names in the tables are plain text until the map is there to show them. */
function linkTables() {
  for (const [level, key] of Object.entries(ADDRESS_KEYS)) {
    for (const button of document.querySelectorAll(`button[data-${key}]`)) {
      button.disabled = false;
      button.title = 'Show on the map';
      button.addEventListener('click', () => {
        const { period } = button.dataset;
        periodMenu.selectedIndex = Number(period ?? 0);
        if (period !== undefined || map.style.earlier) showStyle(map.layer, 'cells', 'outside');
        reveal({ target: { level, index: Number(button.dataset[key]) } });
      });
    }
  }
}

let isPrinting = false;
function fitCanvas() {
  // Paper gets the same view at a size that leaves room for the answers on A4, and in finer detail.
  if (isPrinting) map.resize(690, Math.min(620, 56 + 658 * data.height / data.width), 3);
  else map.resize(map.canvas.clientWidth, map.canvas.clientHeight, devicePixelRatio);
}

offerTables();
linkTables();
restore();
if (data.basemap) offerBasemap();
map.settled = remember;
new ResizeObserver(fitCanvas).observe(map.canvas.parentElement);
addEventListener('resize', fitTables);
addEventListener('toggle', fitTables, { capture: true });
addEventListener('hashchange', restore);
for (const name of ['beforeprint', 'afterprint']) {
  addEventListener(name, () => {
    isPrinting = name === 'beforeprint';
    fitCanvas();
  });
}

listenToPointers(map, { point, choose });
listenToKeys(map, { choose });
listenToSearch(text => findPlaces(text, map), reveal);
groupMenu?.addEventListener('change', () => showLayer(groupMenu.selectedIndex));
periodMenu.addEventListener('change', () => showStyle(map.layer, map.level, 'outside'));
for (const [id, factor] of [['zoom-in', ZOOM_STEP], ['zoom-out', 1 / ZOOM_STEP], ['zoom-all', 0]]) {
  byId(id).addEventListener('click', () => {
    map.view.zoomBy(factor);
    showTip(null);
    map.moved();
  });
}
