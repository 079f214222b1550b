// Uses a report in Chromium as a reader would, and prints what was seen as JSON. Usage: use_report.cjs SCENARIO PAGE
const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { chromium } = require('playwright-core');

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

const scenarios = {
  async desktop(page) {
    const seen = { colors: {}, legends: {} };
    for (const name of await page.locator('#styles label').allInnerTexts()) {
      await page.getByRole('radio', { name, exact: true }).check();
      seen.colors[name] = (await positionOf(page, 11)).color;
      seen.legends[name] = await page.innerText('#legend');
    }
    const { x, y } = await positionOf(page, 8);
    await page.mouse.move(x, y);
    seen.hovered = await panel(page);
    seen.history = await page.getAttribute('#cell svg', 'aria-label');

    await page.mouse.move(0, 0);
    const pictures = [await picture(page)];
    await page.focus('#map');
    for (const key of ['+', 'Shift+ArrowLeft', '0']) {
      await page.keyboard.press(key);
      pictures.push(await picture(page));
    }
    seen.views = pictures.map(view => pictures.indexOf(view));
    for (const key of ['ArrowLeft', 'ArrowLeft', 'ArrowDown']) await page.keyboard.press(key);
    seen.walked = await panel(page);
    return seen;
  },

  async phone(page) {
    await page.selectOption('#group', { index: 1 });
    const { x, y } = await positionOf(page, 8);
    await page.touchscreen.tap(x, y);
    return {
      tapped: await panel(page),
      groups: await page.locator('option').allTextContents(),
      firstRow: await page.locator('.top tbody tr:visible').first().innerText(),
      overflow: await overflow(page),
    };
  },

  async town(page, allowRequests) {
    const found = {};
    for (const text of ['high str', 'sud', 'oberdorf']) {
      await page.fill('#find', text);
      await page.press('#find', 'Enter');
      found[text] = await panel(page);
    }
    await page.click('#zoom-all');
    const printed = await onPaper(page);

    allowRequests();
    const answers = [];
    page.on('request', request => answers.push(request.response()));
    await page.getByLabel('Base map').check();

    // A canvas that has drawn another server's image may no longer be read.
    const tilesShow = await page.waitForFunction(() => {
      try {
        return !document.getElementById('map').toDataURL();
      } catch (error) {
        return error.name === 'SecurityError';
      }
    }).then(handle => handle.jsonValue());
    await Promise.all(answers);
    return { found, printed, tilesShow, credit: await page.innerText('#credit') };
  },
};

async function main(scenario, file) {
  const browser = await chromium.launch({
    executablePath: process.env.PATH.split(delimiter).map(folder => join(folder, 'chromium')).find(existsSync),
    args: [
      '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking',
      '--disable-component-update', '--disable-sync', '--no-proxy-server',
    ],
  });
  try {
    const page = await browser.newPage(scenario === 'phone'
      ? { viewport: { width: 360, height: 740 }, hasTouch: true, deviceScaleFactor: 2 }
      : { viewport: { width: 1280, height: 1000 } });
    const url = pathToFileURL(file).href;
    const faults = [];
    page.on('console', message => message.type() === 'error' && faults.push(message.text()));
    page.on('pageerror', error => faults.push(error.message));
    const forbid = request => request.url() !== url && faults.push(`Requested ${request.url()}`);
    page.on('request', forbid);
    await page.goto(url);
    const seen = await scenarios[scenario](page, () => page.off('request', forbid));
    const images = await page.locator('img').count();
    console.log(JSON.stringify({ ...seen, faults, images, text: await page.innerText('main') }));
  } finally {
    await browser.close();
  }
}

main(...process.argv.slice(2));
