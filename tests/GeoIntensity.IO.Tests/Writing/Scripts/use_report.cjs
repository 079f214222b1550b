// Uses reports in Chromium as a reader would, and prints what each scenario saw as JSON. Usage: use_report.cjs FOLDER
const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { chromium } = require('playwright-core');
const scenarios = require('./report_scenarios.cjs');

const DEVICES = {
  desktop: { viewport: { width: 1280, height: 1000 } },
  phone: { viewport: { width: 360, height: 640 }, hasTouch: true, deviceScaleFactor: 2 },
  noScripts: { javaScriptEnabled: false },
};

async function main(folder) {
  const browser = await chromium.launch({
    executablePath: process.env.PATH.split(delimiter).map(path => join(path, 'chromium')).find(existsSync),
    args: [
      '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking',
      '--disable-component-update', '--disable-sync', '--no-proxy-server', '--disable-smooth-scrolling',
    ],
  });

  // A new page is slow to start, so the scenarios share one for each device.
  const pages = {};
  let faults;
  let mayRequest;
  const newPage = async device => {
    const page = await browser.newPage(DEVICES[device]);
    page.on('console', message => message.type() === 'error' && faults.push(message.text()));
    page.on('pageerror', error => faults.push(error.message));
    page.on('request', request => mayRequest || request.isNavigationRequest() || faults.push(`Requested ${request.url()}`));
    return page;
  };
  try {
    const all = {};
    for (const [name, scenario] of Object.entries(scenarios)) {
      let page;
      [faults, mayRequest] = [[], false];
      const open = async (report, device = 'desktop') => {
        page = pages[device] ??= await newPage(device);
        await page.goto(`${pathToFileURL(join(folder, `${report}.html`)).href}?${name}`);
        return page;
      };
      const seen = await scenario(open, () => { mayRequest = true; }).catch(error => { faults.push(error.stack); });
      all[name] = { ...seen, faults, images: await page.locator('img').count(), text: await page.innerText('main') };
    }
    console.log(JSON.stringify(all));
  } finally {
    await browser.close();
  }
}

main(process.argv[2]);
