/** In pixels: a narrower cell has no edge, and one with less reach is drawn as a square. */
const LEAST_EDGED_WIDTH = 7;
const LEAST_SHAPED_REACH = 2;

/** Colours the cells or zones that touch a box. */
function paintPolygons(sheet, map, box) {
  const { places, style, view: { scale } } = map;
  const { context } = sheet;
  const cellPixels = map.data.cellWidth * scale;
  const edged = map.level === 'cells' && cellPixels >= LEAST_EDGED_WIDTH;
  const members = map.byClass(box);

  // Small zones go last, since they may lie inside large ones.
  const runs = map.level === 'cells'
    ? members.map((list, index) => [index, list])
    : members.flat().sort((a, b) => places.width(b) - places.width(a)).map(zone => [classOf(style, zone), [zone]]);
  context.strokeStyle = style.edge;
  context.lineWidth = Math.min(1, cellPixels / 35) / scale;
  for (const [index, list] of runs) {
    context.fillStyle = style.legend[index].color;
    fillAll(sheet, places, list, edged);
  }

  // Smoothing leaves faint seams between tiny cells. Drawing the sheet onto itself closes them.
  if (!edged) {
    context.resetTransform();
    context.drawImage(sheet.canvas, 0, 0);
    context.drawImage(sheet.canvas, 0, 0);
  }
  paintHatch(sheet, map, box);
}

function fillAll(sheet, places, list, edged) {
  const { context, view: { scale } } = sheet;
  const isTiny = place => places.reach(place) * scale < LEAST_SHAPED_REACH;
  sheet.useMapUnits();
  for (const place of list.filter(isTiny)) {
    const side = 1.1 * places.width(place);
    context.fillRect(places.x[place] - side / 2, places.y[place] - side / 2, side, side);
  }
  for (const place of list.filter(place => !isTiny(place))) {
    sheet.useMapUnits(...places.spot(place));
    context.fill(places.path(place), 'evenodd');
    if (edged) context.stroke(places.path(place));
  }
}

/** A dark line on a light one, so that it shows on every colour. It keeps its size on the screen at any zoom. */
function paintHatch(sheet, { places, values, theme }, box) {
  const { context } = sheet;
  const tile = document.createElement('canvas').getContext('2d');
  tile.canvas.width = tile.canvas.height = 24;
  tile.fillStyle = '#fff';
  tile.fillRect(1, 0, 7, 24);
  tile.fillStyle = theme.ink;
  tile.fillRect(3, 0, 3, 24);
  const pattern = context.createPattern(tile.canvas, 'repeat');
  pattern.setTransform(new DOMMatrix().rotate(45).scale(8 / 24 / sheet.view.scale));
  context.fillStyle = pattern;
  sheet.useMapUnits();
  for (const place of values.marked.Hatch.filter(place => places.touches(place, box))) {
    const path = new Path2D();
    path.addPath(places.path(place), { e: places.x[place], f: places.y[place] });
    context.fill(path, 'evenodd');
  }
}
