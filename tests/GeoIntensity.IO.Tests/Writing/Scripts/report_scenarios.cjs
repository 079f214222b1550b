// What readers do with a report. Each scenario returns what it saw.
const { readFileSync } = require('node:fs');
const {
  chooseView, colorAt, copied, focused, isOnScreen, nextFrames, onPaper, overflow, panel, picture, positionAt, positionOf,
} = require('./report_page.cjs');

// Each gets a function that opens a report of the folder on a device.
module.exports = {
  async desktop(open) {
    const page = await open('backtest');
    const seen = { colors: {}, legends: {} };
    for (const name of await page.locator('#styles label').allInnerTexts()) {
      await chooseView(page, name);
      seen.colors[name] = (await positionOf(page, 11)).color;
      seen.legends[name] = await page.innerText('#legend');
    }
    await chooseView(page, 'Expected');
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

  async misses(open) {
    const page = await open('backtest');
    const seen = { first: await page.innerText('#styles label:has(:checked)'), june: (await positionOf(page, 20)).color };
    seen.sections = await page.locator('.explorer ~ div h2').allInnerTexts();
    seen.latest = await page.locator('.misses').first().innerText();
    seen.marked = await page.locator('.top tbody tr').allInnerTexts();
    await page.getByText('May 2017: 1 above and 0 below').click();
    await page.locator('.misses button').last().click();
    await page.reload();
    seen.may = [(await positionOf(page, 20)).color, (await positionOf(page, 11)).color];
    return { ...seen, legend: await page.innerText('#legend h3'), panel: await panel(page) };
  },

  async mouse(open) {
    const page = await open('town');
    await page.locator('.top button').first().click();
    const other = await positionOf(page, 8);
    await page.mouse.move(other.x, other.y);
    const seen = { kept: await panel(page), row: await page.locator('.top tbody tr').first().innerText() };
    await chooseView(page, 'Change');
    const { x, y } = await positionOf(page, 8);
    await page.mouse.move(x, y);
    seen.tip = await page.innerText('#tip');

    const top = await page.evaluate(() => scrollY);
    await page.mouse.wheel(0, 60);
    await page.waitForFunction(before => scrollY > before, top);
    await page.mouse.wheel(0, -60);
    await page.waitForFunction(before => scrollY <= before, top);
    seen.scrolledAt = await page.evaluate(() => location.hash);
    await page.keyboard.down('Control');
    await page.mouse.wheel(0, -200);
    await page.keyboard.up('Control');
    await page.waitForFunction(() => location.hash.includes('at='));
    return seen;
  },

  async spreadsheet(open) {
    const page = await open('town');
    const table = page.locator('.table:has(.top)');
    const byButton = await copied(page, () => table.getByRole('button', { name: 'Copy' }).click());
    const byHand = await copied(page, async () => {
      await table.locator('table').evaluate(node => getSelection().selectAllChildren(node));
      await page.keyboard.press('Control+C');
    });
    const [download] = await Promise.all([page.waitForEvent('download'), table.getByRole('button', { name: 'CSV' }).click()]);
    return { byButton, byHand, file: download.suggestedFilename(), csv: readFileSync(await download.path(), 'utf8') };
  },

  async address(open) {
    const page = await open('groups');
    await page.selectOption('#group', { index: 1 });
    await chooseView(page, 'Upper bound');
    const { x, y } = await positionOf(page, 8);
    await page.mouse.click(x, y);
    await page.keyboard.press('+');
    await page.mouse.move(0, 0);
    await page.waitForFunction(() => location.hash.includes('at='));
    const look = async () => [await page.innerText('h1'), await page.innerText('.explorer'), new URL(page.url()).hash];
    const before = await look();
    await page.reload();
    await nextFrames(page);
    return {
      before,
      after: await look(),
      headings: await page.locator('[data-layer] section h2:visible').allInnerTexts(),
      legend: await page.innerText('#legend h3'),
      captions: await page.locator('caption:visible').allInnerTexts(),
    };
  },

  async phone(open) {
    const page = await open('groups', 'phone');
    await page.selectOption('#group', { index: 1 });
    const { x, y } = await positionOf(page, 8);
    await page.touchscreen.tap(x, y);
    const seen = {
      tapped: await panel(page),
      groups: await page.locator('#group option').allTextContents(),
      firstRow: await page.locator('.top tbody tr:visible').first().innerText(),
      overflow: await overflow(page),
    };

    await open('town', 'phone');
    const name = await positionAt(page, 0.5, 0.75);
    await page.touchscreen.tap(name.x, name.y);
    seen.zone = await panel(page);
    const cell = await positionAt(page, 0.05, 0.6);
    await page.touchscreen.tap(cell.x, cell.y);
    seen.cell = await panel(page);
    const inView = async () => [await isOnScreen(page, '#cell .interval'), await isOnScreen(page, '#map')];
    await page.locator('.zones button').first().tap();
    seen.afterRow = await inView();
    await page.evaluate(() => scrollTo(0, 0));
    await page.fill('#find', 'high str');
    await page.locator('#found button').tap();
    seen.afterSearch = await inView();

    await open('backtest', 'phone');
    seen.cutOff = await page.$$eval('.scroll', boxes => boxes.filter(box => box.scrollWidth > box.clientWidth + 1).length);
    return seen;
  },

  async noScripts(open) {
    const page = await open('groups', 'noScripts');
    return { controls: await page.locator('select:visible, input:visible, button:enabled:visible').count() };
  },

  async streets(open) {
    const page = await open('streets');
    const seen = { colors: [], legend: await page.innerText('#legend') };
    for (const at of [[0.5, 0.5], [0.1, 0.5], [0.5, 0.9], [0.1, 0.1]]) {
      seen.colors.push(await colorAt(page, await positionAt(page, ...at)));
    }
    const { x, y } = await positionAt(page, 0.9, 0.5);
    await page.mouse.click(x, y + 4);
    return { ...seen, panel: await panel(page), row: await page.locator('.top tbody tr', { hasText: 's2' }).innerText() };
  },

  async features(open) {
    const page = await open('quiet');
    const seen = { quiet: await page.innerText('#legend') };
    await open('alerts');
    seen.legend = await page.innerText('#legend');
    seen.edge = await colorAt(page, await positionAt(page, 2 / 6, 0.75));
    const { x, y } = await positionOf(page, 27);
    await page.mouse.click(x, y);
    seen.clicked = await panel(page);
    await page.locator('.features button').first().click();
    await page.reload();
    seen.listed = await panel(page);
    await page.fill('#find', 'old mark');
    return { ...seen, found: await page.innerText('#found') };
  },

  async search(open, allowRequests) {
    const page = await open('town');
    const found = {};
    for (const text of ['high str', 'sud', 'oberdorf', 'Cell c1', 'C21']) {
      await page.fill('#find', text);
      await page.press('#find', 'Enter');
      found[text] = await panel(page);
    }
    await page.fill('#find', 'c3');
    const stepped = [];
    for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowUp', 'Enter']) {
      await page.keyboard.press(key);
      stepped.push(await focused(page));
    }
    found.stepped = await panel(page);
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
    return { found, stepped, printed, tilesShow, credit: await page.innerText('#credit') };
  },
};
