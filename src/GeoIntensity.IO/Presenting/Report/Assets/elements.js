const SVG_ELEMENTS = ['svg', 'rect', 'line', 'circle', 'text', 'title'];

const byId = id => document.getElementById(id);

/** Makes an element. Strings among the children become text, never markup. */
function element(name, attributes, ...children) {
  const node = SVG_ELEMENTS.includes(name)
    ? document.createElementNS('http://www.w3.org/2000/svg', name)
    : document.createElement(name);
  for (const [attribute, value] of Object.entries(attributes)) node.setAttribute(attribute, value);
  node.append(...children.filter(Boolean));
  return node;
}

/** Fills a row of radio buttons, which is hidden where there is no choice. A row that is already right keeps the focus. */
function offer(id, names, chosen, choose) {
  const row = byId(id);
  row.hidden = names.length < 2;
  if (row.textContent !== names.join('')) {
    row.replaceChildren(...names.map(name => element('label', {}, element('input', { type: 'radio', name: id }), name)));
  }
  row.querySelectorAll('input').forEach((input, index) => {
    input.checked = index === chosen;
    input.onchange = () => choose(index);
  });
}
