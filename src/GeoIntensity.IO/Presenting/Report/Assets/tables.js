/** A table's rows as `{ text, isNumber }`, with the columns that a phone hides and without the columns of bars. */
function rowsOf(table, keep = () => true) {
  const rest = table.closest('.table').parentElement.querySelector('details .continued');
  const rows = [...table.rows, ...table.matches('.zones:not(.continued)') && rest ? rest.tBodies[0].rows : []];
  const { group } = table.dataset;
  return rows.filter(keep).map(row => {
    const cells = [...row.cells].filter(cell => !cell.matches('.range')).map(valueOf);
    const heading = row.parentElement.matches('thead') ? 'Group' : group;
    return group === undefined ? cells : [...cells, { text: heading, isNumber: false }];
  });
}

/** A figure loses its separators and arrows, so that a spreadsheet can add it up. A name or an id is never a figure. */
function valueOf(cell) {
  const text = cell.textContent.trim();
  if (cell.matches('th, .text')) return { text, isNumber: false };
  const plain = text.replace(/^[↑↓] /, '').replace('−', '-').replaceAll(',', '');
  if (/^[+-]?[0-9.]+%?$/.test(plain)) return { text: plain.replace('+', ''), isNumber: true };
  return { text: text === '–' ? '' : text, isNumber: false };
}

/** As in the tool's CSV files, text that starts like a formula gets a leading apostrophe. */
function delimited(rows, separator) {
  const field = ({ text, isNumber }) => {
    const safe = !isNumber && /^\s*(?:[=@]|[+-](?![0-9.]*$))/.test(text) ? `'${text}` : text;
    const needsQuotes = separator === ',' ? /[,;\t"\r\n]/ : /[\t"\r\n]/;
    return needsQuotes.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  return rows.map(row => row.map(field).join(separator) + '\r\n').join('');
}

/** Spreadsheets prefer HTML, in which a cell can say that it is text. Then "007" and "1-2" stay as they are. */
function putOnClipboard(event, rows) {
  const asText = { style: 'mso-number-format:"\\@"', sdnum: '1033;0;@' };
  const cell = ({ text, isNumber }) => element('td', isNumber ? {} : asText, /^\s*=/.test(text) ? `'${text}` : text);
  const table = element('table', {}, ...rows.map(row => element('tr', {}, ...row.map(cell))));
  event.clipboardData.setData('text/plain', delimited(rows, '\t'));
  event.clipboardData.setData('text/html', table.outerHTML);
  event.preventDefault();
}

function copyTable(table, button) {
  const listener = event => putOnClipboard(event, rowsOf(table));
  addEventListener('copy', listener);
  button.textContent = document.execCommand('copy') ? 'Copied' : 'Could not copy';
  removeEventListener('copy', listener);
  setTimeout(() => { button.textContent = 'Copy'; }, 1500);
}

function saveTable(table) {
  const heading = table.closest('section').querySelector('h2').textContent;
  const name = heading.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-').slice(0, 60);

  // Excel takes a file for UTF-8 only if it starts with the byte order mark.
  const address = URL.createObjectURL(new Blob(['\ufeff', delimited(rowsOf(table), ',')], { type: 'text/csv' }));
  element('a', { href: address, download: `${name}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

/** Gives each table its buttons, and makes rows that were selected by hand paste in the same columns. */
function offerTables() {
  for (const table of document.querySelectorAll('table:not(.continued, .categories)')) {
    const copy = element('button', { type: 'button', title: 'Copy this table, for a spreadsheet' }, 'Copy');
    const save = element('button', { type: 'button', title: 'Save this table as a CSV file' }, 'CSV');
    copy.addEventListener('click', () => copyTable(table, copy));
    save.addEventListener('click', () => saveTable(table));
    table.closest('.table').append(element('div', { class: 'export' }, copy, save));
  }
  document.addEventListener('copy', event => {
    const selection = getSelection();
    const range = selection.isCollapsed ? null : selection.getRangeAt(0);
    const table = range?.commonAncestorContainer.closest?.('tr, tbody, table, .scroll, .table');
    if (!table || range.commonAncestorContainer.closest('th, td')) return;
    putOnClipboard(event, rowsOf(table.closest('.table').querySelector('table'), row => range.intersectsNode(row)));
  });
}

/** A table that is too wide for the screen becomes a block for each row, in which every figure has its heading. */
function fitTables() {
  for (const table of document.querySelectorAll('table')) {
    table.classList.remove('stacked');
    if (table.scrollWidth <= table.parentElement.clientWidth + 1) continue;
    const headings = [...table.rows[0].cells].map(cell => cell.textContent.trim());
    for (const cell of table.querySelectorAll('td')) cell.dataset.heading = headings[cell.cellIndex];
    table.classList.add('stacked');
  }
}
