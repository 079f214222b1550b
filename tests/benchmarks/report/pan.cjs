// Times how a report opens and pans in Chromium, without a graphics card. Usage: node pan.cjs REPORT.html...
// Set NODE_PATH to tests/Support/node/node_modules.
const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { chromium } = require('playwright-core');

const STEPS = 60;

/** Starts to note the milliseconds between frames. */
const watchFrames = page => page.evaluate(() => {
  const gaps = window.gaps = [];
  let last = performance.now();
  const note = () => {
    gaps.push(performance.now() - last);
    last = performance.now();
    if (window.gaps === gaps) requestAnimationFrame(note);
  };
  requestAnimationFrame(note);
});

const frameGaps = page => page.evaluate(() => window.gaps.toSorted((a, b) => a - b).map(Math.round));

async function measure(browser, file) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 1000 } });
  const start = performance.now();
  await page.goto(pathToFileURL(file).href);
  await page.evaluate(() => new Promise(requestAnimationFrame));
  console.log(`${file}: opens in ${Math.round(performance.now() - start)} ms`);
  await page.locator('#map').scrollIntoViewIfNeeded();
  const box = await page.locator('#map').boundingBox();
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  for (const clicks of [1, 2, 3]) {
    await page.click('#zoom-in', { clickCount: clicks });
    await page.waitForTimeout(1000);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await watchFrames(page);
    await page.mouse.move(x + 150, y + 80, { steps: STEPS });
    const moving = await frameGaps(page);
    await page.mouse.up();
    await watchFrames(page);
    await page.waitForTimeout(1000);
    const redraw = (await frameGaps(page)).at(-1);
    const median = moving[moving.length >> 1];
    console.log(`  ${clicks} more zoom steps: frames of ${median} ms, at worst ${moving.at(-1)}; then a redraw of ${redraw}`);
  }
  await page.close();
}

async function main(files) {
  const executablePath = process.env.PATH.split(delimiter).map(path => join(path, 'chromium')).find(existsSync);
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-background-networking'] });
  try {
    for (const file of files) await measure(browser, file);
  } finally {
    await browser.close();
  }
}

main(process.argv.slice(2));
