// Measures the built app in a real browser. docs/performance.md says how to read the output.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { launchOptions } from '../scripts/browser.js';

/** Whole runs of the command line. */
const SOLVES = [
  ['Stiff transient, rate × time 1e18', 'course/multiprocessor-repair', 'accumulated(service, 1.3e18)'],
  ['The same on a queue with 200 places', 'numerics/queue', 'at(#queue, 2e17)', '--set', 'K=200'],
  ['DTMC at step 1e9', 'numerics/processor', 'at(in(busy), 1e9)'],
  ['Nearly decomposable, 20,402 states', 'numerics/slow-switch', 'steady(#storm)'],
  ['Stiff transient, 20,402 states', 'numerics/slow-switch', 'at(#storm, 2.5e11)'],
];

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const rows = [];
const record = (what, value, unit, target) =>
  rows.push({
    what,
    measured: `${value.toFixed(0)} ${unit}`,
    target: target ? `${target} ${unit}` : '',
    ratio: target ? (value / target).toFixed(2) : '',
  });

/** Types into a field, and times until the steady state, and then until the curves, have been painted. */
function timeEdit([selector, text]) {
  const field = document.querySelector(selector);
  const status = document.querySelector('.status');
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const numbers = () =>
    [...document.querySelectorAll('.drawing text')]
      .map((label) => label.textContent)
      .filter((label) => /^\d+\.\d{4}/.test(label))
      .join();
  const before = numbers();
  return (async () => {
    const start = performance.now();
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(field, text);
    field.dispatchEvent(new Event('input', { bubbles: true }));
    let steady;
    do {
      await painted();
      if (numbers() !== before) steady ??= performance.now() - start;
    } while (status.dataset.status !== 'done');
    await painted();
    return { steady, all: performance.now() - start };
  })();
}

async function timeDrag() {
  const grip = document.querySelectorAll('.grip')[150];
  const { x, y, width } = grip.getBoundingClientRect();
  const send = (target, type, angle) =>
    target.dispatchEvent(
      new MouseEvent(type, {
        bubbles: true,
        view: window,
        buttons: 1,
        clientX: x + width / 2 + 0.7 * width * Math.sin(angle),
        clientY: y + width / 2 + 0.7 * width * (1 - Math.cos(angle)),
      }),
    );
  const frames = [];
  send(grip, 'mousedown', 0);
  for (let step = 1, last = performance.now(); step <= 40; step++) {
    send(window, 'mousemove', step / 2);
    await new Promise((resolve) => requestAnimationFrame(resolve));
    frames.push(-last + (last = performance.now()));
  }
  if (!document.querySelector('.react-flow__node.dragging')) throw new Error('The drag did not start.');
  send(window, 'mouseup', 20);
  return frames;
}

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
    (name) => name.endsWith('.js') && (name.includes('worker') || early.some((url) => url.endsWith(name))),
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
    await open(`examples/${name}`);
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
    record(`Edit to numbers: ${name.split('.')[0]}`, median(times.map(({ steady, all }) => steady ?? all)), 'ms', 100);
    record(`Edit to charts: ${name.split('.')[0]}`, median(times.map(({ all }) => all)), 'ms', 100);
  }

  await open('cases/scale/kanban.sojourn.json');
  const runs = [];
  for (let i = 0; i < 5; i++) {
    for (const tokens of ['1', '3']) runs[i] = await page.evaluate(timeEdit, ['[aria-label="Value of N"]', tokens]);
  }
  record('Kanban N=3: edit to steady state', median(runs.map(({ steady }) => steady)), 'ms', 2000);
  record('Kanban N=3: edit to curves', median(runs.map(({ all }) => all)), 'ms');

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
  await page.setInputFiles('input[type=file]', {
    name: 'grid.json',
    mimeType: 'application/json',
    buffer: Buffer.from(JSON.stringify(grid)),
  });
  await page.getByText('300 states').first().waitFor();
  await settled();
  record('Dragging among 300 states: a frame', median(await page.evaluate(timeDrag)), 'ms');

  for (const [what, file, measure, ...flags] of SOLVES) {
    const timed = () => {
      const start = performance.now();
      execFileSync(process.execPath, [
        'dist-cli/sojourn.js',
        'solve',
        `cases/${file}.sojourn.json`,
        '--measure',
        measure,
        ...flags,
      ]);
      return performance.now() - start;
    };
    record(what, median([timed(), timed(), timed()]), 'ms', what.includes('states') ? undefined : 1000);
  }

  console.log(`${cpus().length} × ${cpus()[0].model}, Chromium ${browser.version()}`);
  console.table(rows);
} finally {
  await browser.close();
  server.kill();
}
