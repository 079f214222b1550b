const MARK_SIGNS = { Hatch: '', Triangle: '△', Rising: '↑', Falling: '↓' };

/** A style's classes, with counts per cell beside densities, and then its marks and the context. */
function describeStyle(data, style, isRanked) {
  const swatch = (attributes, sign) => element('span', { class: 'swatch', 'aria-hidden': true, ...attributes }, sign);
  const hasCounts = style.legend.some(entry => entry.perCell);
  const count = text => hasCounts && element('span', { class: 'per-cell' }, text);
  const classes = style.legend.map(({ label, color, perCell }) =>
    element('li', {}, swatch({ style: `background: ${color}` }), element('span', {}, label), count(perCell)));
  const units = hasCounts && element('li', { class: 'units' },
    swatch({ class: 'swatch sign' }), element('span', {}, `Per ${data.unit}`), count('Per whole cell'));
  const marks = style.marks.map(({ shape, label }) =>
    element('li', {}, swatch({ class: `swatch ${shape === 'Hatch' ? 'hatch' : 'sign'}` }, MARK_SIGNS[shape]), label));
  const context = data.context.map(({ name, color, lines }) =>
    element('li', {}, swatch({ class: 'swatch sign', style: `color: ${color}` }, lines ? '—' : '•'), name));
  const ranks = isRanked && element('li', {}, swatch({ class: 'swatch sign' }, '1'), 'The busiest cells, by rank');
  const isWordy = hasCounts || style.legend.some(({ label }) => label.length > 14);
  return [
    element('h3', {}, style.heading),
    element('p', {}, style.meaning),
    element('ul', { class: isWordy ? 'classes single' : 'classes' }, units, ...classes),
    element('ul', { class: 'marks single' }, ranks, ...marks, ...context),
  ];
}
