// Ways to look at a report that is open in Chromium.
const nextFrames = page => page.evaluate(
  () => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done))));
const overflow = page => page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
const panel = page => page.innerText('#cell');

/** The page position of a square of the 6 × 6 sample board, found from where the canvas is painted. */
async function positionOf(page, cell) {
  await page.locator('#map').scrollIntoViewIfNeeded();
  await nextFrames(page);
  return page.$eval('#map', (canvas, index) => {
    const { width, height } = canvas;
    const pixels = canvas.getContext('2d').getImageData(0, 0, width, height).data;
    const painted = (x, y) => pixels[4 * (y * width + x) + 3] > 0;
    const row = [...Array(width).keys()].filter(x => painted(x, height >> 1));
    const top = [...Array(height).keys()].find(y => painted(width >> 1, y));
    const size = (row.at(-1) - row[0]) / 6;
    const [x, y] = [row[0] + (index % 6 + 0.3) * size, top + (5.3 - Math.floor(index / 6)) * size].map(Math.round);
    const box = canvas.getBoundingClientRect();
    const start = 4 * (y * width + x);
    const color = '#' + [...pixels.slice(start, start + 3)].map(byte => byte.toString(16).padStart(2, '0')).join('');
    return { x: box.left + x * box.width / width, y: box.top + y * box.height / height, color };
  }, cell);
}

async function picture(page) {
  await nextFrames(page);
  return page.$eval('#map', canvas => canvas.toDataURL());
}

/** The page as it lies between the margins of A4, which are 182 mm or 688 pixels apart. */
async function onPaper(page) {
  const screen = page.viewportSize();
  await page.setViewportSize({ width: 688, height: 1016 });
  await page.emulateMedia({ media: 'print' });
  const seen = { overflow: await overflow(page), map: await page.innerText('.explorer') };
  await page.emulateMedia({ media: 'screen' });
  await page.setViewportSize(screen);
  await nextFrames(page);
  return seen;
}

/** The page position of a point of the map, given as shares of the area's width and height from its top left corner. */
async function positionAt(page, across, down) {
  await page.locator('#map').scrollIntoViewIfNeeded();
  await nextFrames(page);
  const box = await page.locator('#map').boundingBox();

  // The sample areas are square, and fill the canvas but for its margins.
  const side = Math.min(box.width - 32, box.height - 56);
  return { x: box.x + box.width / 2 + (across - 0.5) * side, y: box.y + box.height / 2 - 10 + (down - 0.5) * side };
}

const colorAt = (page, { x, y }) => page.$eval('#map', (canvas, [left, top]) => {
  const box = canvas.getBoundingClientRect();
  const ratio = canvas.width / box.width;
  const pixel = canvas.getContext('2d').getImageData((left - box.left) * ratio, (top - box.top) * ratio, 1, 1).data;
  return pixel[3] === 0 ? 'none' : '#' + [...pixel.slice(0, 3)].map(byte => byte.toString(16).padStart(2, '0')).join('');
}, [x, y]);

const isOnScreen = (page, selector) => page.$eval(selector, node => {
  const { top, bottom, height } = node.getBoundingClientRect();
  return height > 0 && top >= -1 && bottom <= innerHeight + 1;
});

const chooseView = (page, name) => page.getByRole('radio', { name, exact: true }).check();
const focused = page => page.evaluate(() => document.activeElement.id || document.activeElement.innerText);

/** The plain text and the HTML that an action puts on the clipboard. */
async function copied(page, act) {
  await page.evaluate(() => {
    const { setData } = DataTransfer.prototype;
    window.clipboard = {};
    DataTransfer.prototype.setData = function (type, text) {
      window.clipboard[type] = text;
      setData.call(this, type, text);
    };
  });
  await act();
  return page.evaluate(() => window.clipboard);
}

module.exports = {
  chooseView, colorAt, copied, focused, isOnScreen, nextFrames, onPaper, overflow, panel, picture, positionAt, positionOf,
};
