import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { launchOptions } from '../scripts/browser.js';
import { solve } from './commandLine.js';
import { timeDrag, timeEdit, timeSlider, timeSteadyState } from './inPage.js';
import { figure, median, print } from './report.js';

const asFile = (model) => ({
  name: 'model.json',
  mimeType: 'application/json',
  buffer: Buffer.from(JSON.stringify(model)),
});

/** From typing the size until the measure is on screen, in a new tab each time. */
async function beside(browser, address) {
  const rows = [];
  for (const [file, measure, name, size] of [
    ['kanban', 'steady(rate("in"))', 'N', 4],
    ['kanban', 'steady(rate("in"))', 'N', 5],
    ['fms', 'steady(productivity)', 'N', 6],
    ['tandem', 'steady(#first + #second)', 'c', 511],
  ]) {
    const model = JSON.parse(readFileSync(`cases/scale/${file}.sojourn.json`, 'utf8'));
    model.parameters.find((parameter) => parameter.name === name).value = 1;
    const [inBrowser, onCommandLine] = [[], []];
    for (let run = 0; run < 3; run++) {
      const page = await browser.newPage({ serviceWorkers: 'block' });
      await page.goto(address);
      await page.getByRole('button', { name: 'Tables', exact: true }).click();
      await page.setInputFiles('input[type=file]', asFile({ ...model, measures: [{ name: 'm', value: measure }] }));
      await page.waitForSelector('[aria-label="Measure m"] output');
      await page.waitForSelector('.chart svg');
      inBrowser.push((await page.evaluate(timeSteadyState, [`[aria-label="Value of ${name}"]`, String(size)])) / 1000);
      await page.close();
      onCommandLine.push(solve(`scale/${file}`, measure, `${name}=${size}`).seconds);
    }
    const [a, b] = [median(inBrowser), median(onCommandLine)];
    rows.push({
      model: `${file} ${name}=${size}`,
      browser: `${a.toFixed(2)} s`,
      'command line': `${b.toFixed(2)} s`,
      'ratio (target 1.3)': (a / b).toFixed(2),
    });
  }
  return rows;
}

export async function inBrowser() {
  const rows = [];
  const record = (...args) => rows.push(figure(...args));
  const server = spawn(process.execPath, ['dist-cli/sojourn.js', '--no-open', '--port', '0']);
  const browser = await chromium.launch(await launchOptions());
  try {
    const [address] = /http\S+/.exec(String(await once(server.stdout, 'data')));
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    const settled = () => page.waitForSelector('.status[data-status=done]');
    await page.addInitScript(() => {
      new MutationObserver(
        () => document.querySelector('.react-flow__node') && (window.canvasAt ??= performance.now()),
      ).observe(document, { childList: true, subtree: true });
    });
    await page.goto(address);
    await page.waitForSelector('.chart svg');
    const early = await page.evaluate(() =>
      performance
        .getEntriesByType('resource')
        .filter(({ startTime }) => startTime < window.canvasAt)
        .map(({ name }) => name),
    );
    // The worker starts before the canvas too, and the page's timeline may not list it.
    const scripts = readdirSync('dist/assets').filter(
      (name) => name.endsWith('.js') && (name.includes('solver.worker') || early.some((url) => url.endsWith(name))),
    );
    record(
      'Gzipped script before the canvas',
      scripts.reduce((sum, name) => sum + gzipSync(readFileSync(`dist/assets/${name}`)).length, 0) / 1000,
      'kB',
      350,
    );

    async function open(file) {
      await page.setInputFiles('input[type=file]', file);
      const { title } = JSON.parse(readFileSync(file, 'utf8'));
      await page.waitForFunction((wanted) => document.title.startsWith(wanted), title);
      await settled();
    }

    for (const name of readdirSync('examples').toReversed()) {
      if (/"(general|discrete|blocks|faultTree|graph|queues)"/.test(readFileSync(`examples/${name}`, 'utf8'))) continue;
      await open(`examples/${name}`);
      await page.getByRole('button', { name: 'Charts', exact: true }).click();
      // A net's transition or a chain's arc gets another rate. A DTMC's row can change only within its tolerance.
      const { kind } = JSON.parse(readFileSync(`examples/${name}`, 'utf8'));
      await page
        .locator('.label', { hasText: kind === 'net' ? 'rate ' : /./ })
        .first()
        .click();
      const selector = '.section [data-field$=" rate"], .section [data-field$=" value"]';
      const text = await page.locator(selector).first().inputValue();
      const times = [];
      for (let i = 1; i <= 9; i++)
        times.push(await page.evaluate(timeEdit, [selector, `(${text}) * (1 + ${i}e-${kind === 'dtmc' ? 11 : 2})`]));
      record(
        `Edit to numbers: ${name.split('.')[0]}`,
        median(times.map(({ steady, all }) => steady ?? all)),
        'ms',
        100,
      );
      record(`Edit to charts: ${name.split('.')[0]}`, median(times.map(({ all }) => all)), 'ms', 100);
    }

    await open('cases/scale/kanban.sojourn.json');
    const runs = [];
    for (let i = 0; i < 5; i++) {
      for (const tokens of ['1', '3']) runs[i] = await page.evaluate(timeEdit, ['[aria-label="Value of N"]', tokens]);
    }
    record('Kanban N=3: edit to steady state', median(runs.map(({ steady }) => steady)), 'ms', 2000);
    record('Kanban N=3: edit to curves', median(runs.map(({ all }) => all)), 'ms');

    const kanban = JSON.parse(readFileSync('cases/scale/kanban.sojourn.json', 'utf8'));
    kanban.parameters.push({ name: 'arrival', value: 1 });
    kanban.transitions[0].rate = 'arrival';
    await page.setInputFiles('input[type=file]', asFile(kanban));
    await page.getByLabel('Slider for arrival').waitFor();
    await settled();
    record('Kanban N=3: between answers to a moving slider', median(await page.evaluate(timeSlider)), 'ms');

    // A grid of 300 states with 565 arcs, one of which is dragged in a circle, a move to each frame.
    const states = Array.from({ length: 300 }, (_, i) => ({
      name: `s${i}`,
      x: 160 * (i % 20),
      y: 140 * Math.floor(i / 20),
    }));
    const transitions = states.flatMap(({ name }, i) =>
      [i % 20 < 19 && i + 1, i < 280 && i + 20].filter(Boolean).map((to) => ({ from: name, to: `s${to}`, rate: 1 })),
    );
    const grid = { format: 'sojourn', version: 1, kind: 'ctmc', states, transitions };
    await page.setInputFiles('input[type=file]', asFile(grid));
    await page.getByText('300 states').first().waitFor();
    await settled();
    record('Dragging among 300 states: a frame', median(await page.evaluate(timeDrag)), 'ms');

    print(`In Chromium ${browser.version()}`, rows);
    await page.close();
    print('Large models in the browser and on the command line', await beside(browser, address));
  } finally {
    await browser.close();
    server.kill();
  }
}
