/** A canvas strokes many short paths faster than one long one. */
const STREETS_PER_PATH = 100;

/** In pixels for each 100 m: from here on, streets are named. */
const LEAST_NAMED_BLOCK = 40;

/** The pixels across a street of this weight. Lines thicken as the map zooms in, though less than the ground does. */
function streetWidth(weight, blockPixels) {
  const boldness = Math.min(Math.max(Math.sqrt(blockPixels / 20), 0.55), 2);
  return boldness * (0.9 + 3.4 * weight);
}

/** Draws the streets that touch a box: faint ones first, bold ones over them, and the dots of junctions on top. */
function paintStreets(sheet, map, box) {
  const { places, style, values, view: { scale } } = map;
  const { context } = sheet;
  const unobserved = new Set(values.marked.Hatch);
  const classes = map.byClass(box)
    .map((members, index) => ({ members, ...style.legend[index] }))
    .sort((a, b) => a.weight - b.weight);
  const widthOf = weight => streetWidth(weight, map.data.cellWidth * scale) / scale;
  const strokeAll = (members, dashes) => {
    context.setLineDash(dashes);
    for (let start = 0; start < members.length; start += STREETS_PER_PATH) {
      context.beginPath();
      for (const place of members.slice(start, start + STREETS_PER_PATH)) places.trace(context, place);
      context.stroke();
    }
  };

  sheet.useMapUnits();
  for (const { members, color, weight } of classes) {
    context.strokeStyle = color;
    context.lineWidth = widthOf(weight);
    context.lineCap = weight > 0 ? 'round' : 'butt';
    strokeAll(members.filter(place => unobserved.has(place)), [widthOf(weight), 2.5 * widthOf(weight)]);
    strokeAll(members.filter(place => !unobserved.has(place)), []);
  }
  context.strokeStyle = '#fff';
  for (const { members, color, weight } of classes.filter(entry => entry.weight > 0)) {
    context.fillStyle = color;
    context.lineWidth = widthOf(weight) / 5;
    for (const place of members.filter(place => map.junctions.has(place))) {
      context.beginPath();
      context.arc(places.x[place], places.y[place], 1.1 * widthOf(weight), 0, 2 * Math.PI);
      context.fill();
      context.stroke();
    }
  }
}

/** The names of the segments in a box, boldest first, once the map is near enough to have room for them. */
function streetLabels(map, box) {
  const { places, style, values } = map;
  if (map.data.cellWidth * map.view.scale < LEAST_NAMED_BLOCK) return [];
  const weightOf = place => style.legend[classOf(style, place)].weight;
  const isNamed = place => !map.junctions.has(place) && decoded(values.place, place) && places.lines(place).length > 0;
  const labelOf = place => {
    const line = places.lines(place)[0];
    const slope = Math.atan((line.at(-1) - line[1]) / (line.at(-2) - line[0])) || 0;

    // A name may run on over the junctions at either end.
    const size = 2.5 * places.width(place);
    const text = decoded(values.place, place);
    return { kind: 'Street', text, color: map.theme.ink, at: places.spot(place), size, angle: 180 * slope / Math.PI };
  };
  return places.within(box).filter(isNamed).sort((a, b) => weightOf(b) - weightOf(a)).map(labelOf);
}
