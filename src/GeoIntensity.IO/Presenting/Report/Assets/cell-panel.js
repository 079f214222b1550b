/** What the page says of one cell or zone. */
class Description {
  constructor(data, { places, values }, place) {
    Object.assign(this, { data, places, values, place });
    for (const name of ['expected', 'low', 'high', 'chance', 'rank', 'last', 'change', 'actual', 'exposure']) {
      this[name] = values[name]?.[place] ?? null;
    }
  }

  /** Such as "Main St, 77002"; empty for a cell that has only its id. */
  get name() {
    const { places, values, place } = this;
    return places.names?.[place] ?? [decoded(values.place, place), decoded(places.zone, place)].filter(Boolean).join(', ');
  }

  get id() { return this.places.names ? '' : `Cell ${this.places.ids[this.place]}`; }

  get range() { return `${readable(this.low)} to ${readable(this.high)}${this.is('Triangle') ? ' or more' : ''}`; }

  get meaning() { return `${this.data.when}, ${this.data.coverage} interval`; }

  get tip() { return this.low === null ? this.name || this.id : `${this.range} ${this.meaning}`; }

  /** A negative number stands for that many zeros. */
  get history() {
    return this.values.history[this.place].flatMap(count => (count < 0 ? Array(-count).fill(0) : count));
  }

  is(mark) { return this.values.marked[mark].includes(this.place); }

  get panel() {
    const facts = this.facts.flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, value)]);
    return [
      element('h3', {}, this.name || this.id, this.name && this.id && element('small', {}, this.id)),
      this.low !== null && element('p', { class: 'interval' }, element('strong', {}, this.range), ' ', this.meaning),
      element('dl', {}, ...facts),
      this.is('Hatch') && element('p', {}, 'It was not observed, so it has no history.'),
      this.history.length > 1 && historyChart(this),
    ].filter(Boolean);
  }

  get facts() {
    const { data, values, place, expected, low, high, actual, exposure, history } = this;
    const area = this.places.area[place];
    const rate = count => readable(count * values.rateMultiplier / exposure);
    const outcome = ['below', 'inside', 'above'][1 + (actual > high) - (actual < low)];
    const covariates = (this.places.covariates ?? []).filter(covariate => covariate.values?.[place] != null);
    return [
      actual !== null && ['Actual', `${readable(actual)} (${outcome})`],
      expected !== null && ['Expected', expected < 0.005 ? 'under 0.01' : readable(expected)],
      expected !== null && [`Expected per ${data.unit}`, expected < 0.005 ? 'near 0' : readable(expected / area)],
      this.chance !== null && [`Chance of ${data.atLeast} or more`, chanceInWords(this.chance)],
      this.rank !== null && ['Rank', `${readable(this.rank)} of ${readable(this.places.count)}`],
      history.length === 1 && ['Recorded', readable(history[0])],
      history.length > 1 && this.last !== null && [`Latest ${data.period}`, readable(this.last)],
      this.change !== null && ['Change', changeInWords(this.change) + this.trend],
      exposure !== null && ['Exposure', readable(exposure, 3)],
      exposure > 0 && low !== null && [`Rate ${values.rateUnit}`, `${rate(low)} to ${rate(high)}`],
      ...covariates.map(covariate => [covariate.name, readable(covariate.values[place], 3)]),
      ['Area', `${readable(area, 3)} ${data.unit}`],
    ].filter(Boolean);
  }

  get trend() {
    const mark = ['Rising', 'Falling'].find(shape => this.is(shape));
    return mark ? `, ${mark.toLowerCase()}` : '';
  }
}

/** A chance never reads as a certainty. */
function chanceInWords(chance) {
  if (chance < 0.01) return 'under 1%';
  return chance > 0.99 ? 'over 99%' : `${Math.round(100 * chance)}%`;
}

function changeInWords(ratio) {
  const percent = Math.round(100 * (ratio - 1));
  return `${['−', '', '+'][1 + Math.sign(percent)]}${readable(Math.abs(percent))}%`;
}

/**
 * A bar per past period, then the interval with a dot at the expected count. A held-out count is a line across the
 * interval. A sum of several periods is drawn as its mean.
 */
function historyChart(description) {
  const { data } = description;
  const [low, high, expected, actual] = ['low', 'high', 'expected', 'actual']
    .map(name => (description[name] === null ? null : description[name] / data.predictedPeriods));
  const past = description.history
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
