const MARK_SIGNS = { Hatch: '', Triangle: '△', Rising: '↑', Falling: '↓', Junction: '●' };

/** The style's classes, with counts per cell beside densities, and then the features, the marks and the context. */
function describeStyle({ data, style, places, features, ranked }) {
  const swatch = (kind, css, sign) => element('span', { class: `swatch ${kind}`, style: css, 'aria-hidden': true }, sign);
  const item = (...children) => element('li', {}, ...children);
  const hasCounts = style.legend.some(entry => entry.perCell);
  const count = text => hasCounts && element('span', { class: 'per-cell' }, text);
  const line = (color, weight) => swatch('line', `background: ${color}; height: ${1.5 + 5 * weight}px`);
  const classes = style.legend.map(({ label, color, weight, perCell }) =>
    item(places.areLines ? line(color, weight) : swatch('', `background: ${color}`), element('span', {}, label), count(perCell)));
  const units = hasCounts && element('li', { class: 'units' },
    swatch('sign', ''), element('span', {}, `Per ${data.unit}`), count('Per whole cell'));
  const hatch = places.areLines ? swatch('sign', '', '┄') : swatch('hatch', '');
  const marks = style.marks.map(({ shape, label }) =>
    item(shape === 'Hatch' ? hatch : swatch('sign', '', MARK_SIGNS[shape]), label));
  const overlays = [...new Map(features.items.map(({ legend, color }) => [legend, color]))].map(([legend, color]) =>
    item(features.areLines ? line(color, 1) : swatch('outlined', `color: ${color}`), legend));
  const context = data.context.map(({ name, color, lines }) => item(swatch('sign', `color: ${color}`, lines ? '—' : '•'), name));
  const ranks = ranked.length > 0 && item(swatch('sign', '', '1'), 'Rank in the lists below');
  const isWordy = hasCounts || style.legend.some(({ label }) => label.length > 14);
  return [
    element('h3', {}, style.heading),
    element('p', {}, style.meaning),
    element('ul', { class: isWordy ? 'classes single' : 'classes' }, units, ...classes),
    element('ul', { class: 'marks single' }, ...overlays, ranks, ...marks, ...context),
  ];
}
