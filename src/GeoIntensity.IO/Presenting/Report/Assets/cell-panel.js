/** Makes an element. Strings among the children become text, never markup. */
function element(name, attributes, ...children) {
  const inSvg = ['svg', 'rect', 'line', 'circle', 'text', 'title'].includes(name);
  const node = inSvg ? document.createElementNS('http://www.w3.org/2000/svg', name) : document.createElement(name);
  for (const [attribute, value] of Object.entries(attributes)) node.setAttribute(attribute, value);
  node.append(...children.filter(Boolean));
  return node;
}

function readable(value, digits = 2) {
  return value.toLocaleString('en-US', value >= 10 ** (digits - 1) ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits });
}

/** Such as ["4 to 11", "next month, 80% interval"]. */
function intervalOf(data, layer, cell) {
  const open = layer.capped.includes(cell) ? ' or more' : '';
  return [`${readable(layer.low[cell])} to ${readable(layer.high[cell])}${open}`, `${data.when}, ${data.coverage} interval`];
}

function describeCell(data, layer, cell) {
  const heading = element('h3', {}, `Cell ${data.ids[cell]}`);
  const facts = element('dl', {}, ...factsOf(data, layer, cell).flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, value)]));
  if (!layer.low) return [heading, facts];

  const [range, meaning] = intervalOf(data, layer, cell);
  const past = layer.unobserved.includes(cell)
    ? element('p', {}, 'This cell was not observed, so it has no history.')
    : data.periods.length > 1 && historyChart(data, layer, cell);
  return [heading, element('p', { class: 'interval' }, element('strong', {}, range), ' ', meaning), facts, past].filter(Boolean);
}

function factsOf(data, layer, cell) {
  const [expected, exposure, actual, area] = [layer.expected?.[cell], layer.exposure?.[cell], layer.actual?.[cell], data.area[cell]];
  const history = layer.history?.[cell] ?? [];
  const rate = count => readable(count * layer.rateMultiplier / exposure);
  const outcome = () => (actual < layer.low[cell] ? 'below' : actual > layer.high[cell] ? 'above' : 'inside');
  return [
    actual != null && ['Actual', `${readable(actual)} (${outcome()})`],
    expected != null && ['Expected', expected < 0.005 ? 'under 0.01' : readable(expected)],
    expected != null && [`Expected per ${data.unit}`, expected < 0.005 ? 'near 0' : readable(expected / area)],
    history.length === 1 && ['Recorded', readable(history[0])],
    exposure != null && ['Exposure', readable(exposure, 3)],
    exposure > 0 && layer.low && [`Rate ${layer.rateUnit}`, `${rate(layer.low[cell])} to ${rate(layer.high[cell])}`],
    ['Area', `${readable(area, 3)} ${data.unit}`],
  ].filter(Boolean);
}

/** A bar per past period, then the interval with a dot at the expected count. A backtest's last period is a line across its interval. */
function historyChart(data, layer, cell) {
  const [low, high, expected, actual] = [layer.low[cell], layer.high[cell], layer.expected[cell], layer.actual?.[cell]];
  const history = layer.history[cell].slice(0, layer.actual && data.periods.at(-1) === data.predicts ? -1 : undefined);
  const most = Math.ceil(Math.max(1, high, expected ?? 0, actual ?? 0, ...history));
  const [left, right, top, bottom, nextWidth] = [6.5 * readable(most).length + 6, 268, 6, 76, 18];
  const step = (right - nextWidth - 6 - left) / history.length;
  const y = count => bottom - (bottom - top) * count / most;
  const label = (x, at, anchor, text) => element('text', { x, y: at, 'text-anchor': anchor }, text);
  const short = dates => dates.replace(/[A-Z][a-z]+/g, month => month.slice(0, 3)).replace(' to ', '–');
  const summary = history.map((count, period) => `${data.periods[period]}: ${readable(count)}`);
  return element('svg', { viewBox: `0 0 ${right} 94`, role: 'img', 'aria-label': `Recorded counts. ${summary.join('; ')}` },
    ...[0, most].flatMap(count => [
      element('line', { x1: left, x2: right, y1: y(count), y2: y(count) }),
      label(left - 5, y(count) + 3, 'end', readable(count)),
    ]),
    ...history.map((count, period) => element('rect',
      { class: 'past', x: left + (period + 0.12) * step, width: 0.76 * step, y: y(count), height: bottom - y(count) },
      element('title', {}, summary[period]))),
    element('rect', { class: 'next', x: right - nextWidth, width: nextWidth, y: y(high), height: Math.max(1, y(low) - y(high)) }),
    expected != null && element('circle', { cx: right - nextWidth / 2, cy: y(expected), r: 3.5 }),
    actual != null && element('line', { class: 'actual', x1: right - nextWidth, x2: right, y1: y(actual), y2: y(actual) }),
    label(left, 90, 'start', short(data.periods[0])),
    label(right, 90, 'end', short(data.predicts ?? '')));
}
