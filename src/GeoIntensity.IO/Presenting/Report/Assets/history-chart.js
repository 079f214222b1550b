/**
 * A bar per past period, then the interval with a dot at the expected count. A held-out count is a line across the
 * interval. A sum of several periods is drawn as its mean.
 */
function historyChart(data, values, place) {
  // A negative number stands for that many zeros.
  const history = values.history[place].flatMap(count => (count < 0 ? Array(-count).fill(0) : count));
  if (history.length < 2) return null;
  const readable = count => count.toLocaleString('en-US');
  const [low, high, expected, actual] = ['low', 'high', 'expected', 'actual']
    .map(name => (values[name]?.[place] == null ? null : values[name][place] / data.predictedPeriods));
  const past = history
    .map((count, index) => ({ count, ...data.periods[index] }))
    .filter(period => !(period.heldOut && actual !== null));
  const most = Math.ceil(Math.max(1, high, expected, actual, ...past.map(period => period.count)));
  const [right, top, bottom] = [268, 6, 66];
  const left = 6.5 * readable(most).length + 6;
  const nextLeft = high === null ? right : right - 18;
  const step = (nextLeft - 6 - left) / past.length;
  const y = count => bottom - (bottom - top) * count / most;
  const label = (x, at, anchor, text) => element('text', { x, y: at, 'text-anchor': anchor }, text);
  const short = dates => dates.replace(/[A-Z][a-z]+/g, month => month.slice(0, 3)).replace(' to ', '–');
  const summary = past.map(({ name, count, days }) => `${name}: ${days > 0 ? readable(count) : 'not recorded'}`);
  const bar = ({ count, days }, index) => {
    const reach = days > 0 ? y(count) : top;
    const box = { x: left + (index + 0.12) * step, width: 0.76 * step, y: reach, height: bottom - reach };
    return element('rect', { class: days > 0 ? 'past' : 'unrecorded', ...box }, element('title', {}, summary[index]));
  };
  const next = { class: 'next', x: nextLeft, width: right - nextLeft, y: y(high), height: Math.max(1, y(low) - y(high)) };
  const spoken = `Recorded counts. ${summary.join('; ')}`;
  return element('svg', { viewBox: `0 0 ${right} ${bottom + 18}`, role: 'img', 'aria-label': spoken },
    ...[0, most].flatMap(count => [
      element('line', { x1: left, x2: right, y1: y(count), y2: y(count) }),
      label(left - 5, y(count) + 3, 'end', readable(count)),
    ]),
    ...past.map(bar),
    high !== null && element('rect', next),
    expected !== null && element('circle', { cx: (nextLeft + right) / 2, cy: y(expected), r: 3.5 }),
    actual !== null && element('line', { class: 'actual', x1: nextLeft, x2: right, y1: y(actual), y2: y(actual) }),
    label(left, bottom + 14, 'start', short(data.periods[0].name)),
    label(right, bottom + 14, 'end', short(data.predicts ?? data.periods.at(-1).name)));
}
