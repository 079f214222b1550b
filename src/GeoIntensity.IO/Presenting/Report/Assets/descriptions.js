/**
 * What the page says of a target: its `name`, its `kind`, its `figure` and `caption`, further `facts`, and its `value` in
 * the style on show. Every figure arrives as text, so it reads the same here as in the tables.
 */
function describe(map, { level, index }) {
  if (level === 'features') {
    const { number, name, legend, figure, caption, facts } = map.features.items[index];
    return { name: `${number}. ${name}`, kind: legend, figure, caption, facts, value: `${figure} ${caption}`.trim() };
  }
  const { data, style } = map;
  const values = map.layer[level];
  const id = level === 'cells' ? `${data.idPrefix}${map.cells.ids[index]}` : '';
  const name = decoded(values.name, index) ?? id;
  const known = values.facts.map(fact => ({ ...fact, text: decoded(fact.values, index) })).filter(fact => fact.text);
  const lead = known.find(fact => fact.caption);
  const viewed = known.find(fact => fact.views.includes(style.field));
  const shade = level === map.level && style.legend.length > 1 ? style.legend[classOf(style, index)].label : '';
  const description = {
    name,
    id: name === id ? '' : id,
    kind: decoded(values.kind, index),
    figure: lead?.text,
    caption: lead?.caption,
    facts: known.filter(fact => fact !== lead).map(fact => [fact.name, fact.text]),
    value: viewed ? `${viewed.name}: ${viewed.text}` : shade,
    note: values.marked.Hatch.includes(index) && 'It was not observed, so it has no history.',
    chart: () => historyChart(data, values, index),
  };
  return level === 'cells' && style.earlier ? { ...description, ...outcomeIn(style.earlier, index, shade) } : description;
}

/** Of an earlier held-out period, the page holds only the misses. */
function outcomeIn({ cells, actual, captions, during }, cell, shade) {
  const miss = cells.indexOf(cell);
  const [figure, caption] = miss < 0 ? [shade, during] : [actual[miss], captions[miss]];
  return { figure, caption, facts: [], value: `${figure} ${caption}` };
}

function panelOf({ name, id, kind, figure, caption, facts, note, chart }) {
  return [
    element('h3', {}, name),
    (kind || id) && element('p', { class: 'kind' }, kind, kind && id && ' · ', id && element('span', {}, id)),
    figure && element('p', { class: 'interval' }, element('strong', {}, figure), ' ', caption),
    element('dl', {}, ...facts.flatMap(([term, value]) => [element('dt', {}, term), element('dd', {}, value)])),
    note && element('p', {}, note),
    chart?.(),
  ].filter(Boolean);
}

/** The style of the misses, redrawn for an earlier held-out period. */
function inPeriod(style, earlier) {
  const [below, inside, above] = ['0', '1', '2'];
  const classes = [...style.classes].map(code => (code === below || code === above ? inside : code));
  earlier.cells.forEach((cell, miss) => { classes[cell] = earlier.isAbove[miss] ? above : below; });
  return { ...style, heading: earlier.heading, classes: classes.join(''), earlier };
}
