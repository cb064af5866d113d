// The longest time for which a large model holds the page's main thread, as the browser's own long tasks report it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { launchOptions } from '../scripts/browser.js';
import { print } from './report.js';

const range = (count) => [...Array(count).keys()];
const csv = (rows) => ({ name: 'm.csv', mimeType: 'text/csv', buffer: Buffer.from(rows.join('\n')) });
const json = (model) => ({
  name: 'm.json',
  mimeType: 'application/json',
  buffer: Buffer.from(JSON.stringify({ format: 'sojourn', version: 1, ...model })),
});

const dense = (size) => csv(range(size).map((i) => range(size).map((j) => (i === j ? 1 - size : 1))));

/** A chain in which each state leads to those that lie some steps on. */
function banded(size, steps) {
  const ends = range(size).flatMap((i) =>
    steps.flatMap((step) => (i + step >= 0 && i + step < size ? [[i, i + step]] : [])),
  );
  return json({
    kind: 'ctmc',
    states: range(size).map((i) => ({ name: `s${i}` })),
    transitions: ends.map(([from, to]) => ({ from: `s${from}`, to: `s${to}`, rate: from < to ? 1 : 2 })),
  });
}

const tree = (gates) =>
  json({
    kind: 'faultTree',
    components: range(4 * gates).map((i) => ({ name: `e${i}`, failureRate: 0.001 })),
    gates: [
      { name: 'top', kind: 'or', inputs: range(gates).map((g) => `g${g}`) },
      ...range(gates).map((g) => ({ name: `g${g}`, kind: 'and', inputs: range(4).map((i) => `e${4 * g + i}`) })),
    ],
  });

export const MODELS = {
  'a full 30×30 matrix': () => dense(30),
  'a full 70×70 matrix': () => dense(70),
  'a full 300×300 matrix': () => dense(300),
  '1,000 states in a line': () => banded(1000, [-1, 1]),
  '1,000 states with 4,900 arcs': () => banded(1000, [-32, -1, 1, 32, 33]),
  'a fault tree of 1,000 elements': () => tree(199),
  '20,000 states in a line': () => banded(20_000, [-1, 1]),
  '150,000 states in a line': () => banded(150_000, [-1, 1]),
};

export async function freezes() {
  const rows = [];
  const folder = mkdtempSync(join(tmpdir(), 'sojourn-bench-'));
  const server = spawn(process.execPath, ['dist-cli/sojourn.js', '--no-open', '--port', '0']);
  const browser = await chromium.launch(await launchOptions());
  try {
    const [address] = /http\S+/.exec(String(await once(server.stdout, 'data')));
    for (const [name, file] of Object.entries(MODELS)) {
      if (!name.includes(process.env.ONLY ?? '')) continue;
      const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: 'block' });
      page.setDefaultTimeout(120_000);
      await page.addInitScript(() => {
        window.tasks = [];
        new PerformanceObserver((list) => window.tasks.push(...list.getEntries())).observe({ type: 'longtask' });
      });
      async function longest(action) {
        await action();
        await page.waitForSelector('.saved:has-text("Saved")');
        await page.waitForSelector('.status:is([data-status=done], [data-status=empty])', { state: 'attached' });
        await page.waitForTimeout(2000);
        const most = await page.evaluate(() => Math.max(0, ...window.tasks.splice(0).map(({ duration }) => duration)));
        return `${Math.round(most)} ms`;
      }
      const { name: fileName, buffer } = file();
      // A file that is handed over as bytes is decoded in the page, which would count as a freeze.
      writeFileSync(join(folder, fileName), buffer);
      await page.goto(address);
      await page.waitForSelector('.chart svg');
      await page.evaluate(() => window.tasks.splice(0));
      rows.push({
        model: name,
        opening: await longest(() => page.setInputFiles('input[type=file]', join(folder, fileName))),
        'an edit': await longest(() => page.getByRole('button', { name: 'Add a parameter' }).click()),
        'a reload': await longest(() => page.reload()),
        'deleting all': await longest(async () => {
          await page.keyboard.press('ControlOrMeta+A');
          await page.keyboard.press('Delete');
        }),
        undoing: await longest(() => page.keyboard.press('ControlOrMeta+Z')),
      });
      await page.close();
    }
  } finally {
    await browser.close();
    server.kill();
    rmSync(folder, { recursive: true });
  }
  print('The longest freeze of the page (target 500 ms)', rows);
}
