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

/** Fills a row of radio buttons, which is hidden where there is no choice. */
function offer(id, names, chosen, choose) {
  byId(id).hidden = names.length < 2;
  byId(id).replaceChildren(...names.map((name, index) => {
    const input = element('input', { type: 'radio', name: id });
    input.checked = index === chosen;
    input.addEventListener('change', () => choose(index));
    return element('label', {}, input, name);
  }));
}

function readable(value, digits = 2) {
  const isWhole = Math.abs(value) >= 10 ** (digits - 1);
  return value.toLocaleString('en-US', isWhole ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits });
}
