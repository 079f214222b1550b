/** Keeps what is on show in the page's address, so that reloading or sending it gives the same view. */
const ADDRESS_KEYS = { cells: 'cell', zones: 'zone', features: 'feature' };

/** Only what differs from the first view is named. Places go by their ids, which outlast a new run. */
function writeAddress(map, { group, period }) {
  const { view, chosen, level, style, values } = map;
  const entries = [
    group !== null && ['group', group],
    level !== 'cells' && ['level', level],
    style.field !== values.styles[0].field && ['view', style.field],
    period !== null && ['period', period],
    chosen && [ADDRESS_KEYS[chosen.level], map[chosen.level].ids[chosen.index]],
    view.zoom > 1 && ['at', [Math.round(view.x), Math.round(view.y), view.zoom.toFixed(2)].join('_')],
  ];
  const fragment = new URLSearchParams(entries.filter(Boolean)).toString();
  if (fragment === location.hash.slice(1)) return;
  try {
    history.replaceState(null, '', fragment ? `#${fragment}` : location.href.split('#')[0]);
  } catch {
    // A page in a sandboxed frame may not change its address.
  }
}

/** The target that the address names, or null. */
function targetIn(address, map) {
  const targets = Object.entries(ADDRESS_KEYS)
    .map(([level, key]) => ({ level, index: map[level].ids.indexOf(address.get(key)) }));
  return targets.find(({ level, index }) => index >= 0 && map.layer[level]) ?? null;
}

function restoreViewport(address, view) {
  const [x, y, zoom] = (address.get('at') ?? '').split('_').map(Number);
  view.reset();
  if (!(zoom > 1) || !Number.isFinite(x + y)) return;
  view.zoomBy(zoom);
  view.centerOn(x, y);
}
