import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import sirv from 'sirv';
import { App, expect, modelFile, test } from './app';
import { exportChart } from './charts';

test('every example that has a numerical solution opens solved', async ({ app, page }) => {
  for (const name of readdirSync('examples')) {
    const { title, measures } = JSON.parse(readFileSync(`examples/${name}`, 'utf8'));
    if (name.includes('resume')) continue;
    await page.locator('input[type=file]').setInputFiles(`examples/${name}`);
    for (const measure of measures) await expect(app.measure(measure.name)).toHaveText(/^\d/);
    await expect(app.status).toHaveAttribute('data-status', 'done');
    await expect(app.problems).toBeHidden();
    await expect(page.getByLabel('Title')).toHaveValue(title);
  }
});

test('an unfinished model survives a reload', async ({ app, page }) => {
  await page.locator('.label', { hasText: '1/25' }).first().dblclick();
  await app.type('2 * (');
  await page.reload();
  await expect(app.problems).toContainText('Arc HL → HH: its rate ends where');
  await expect(page.locator('.label', { hasText: '2 · (' })).toBeVisible();
});

test('a file that does not load leaves the open model untouched', async ({ app, page }) => {
  for (const [file, message] of [
    ['truncated', 'cut short'],
    ['dangling-arc', 'no state "Dwon"'],
    ['newer-version', 'newer Sojourn'],
  ]) {
    await app.open(`cases/errors/${file}.sojourn.json`);
    await expect(page.getByRole('alert')).toContainText(message);
  }
  await expect(app.measure('Mean power (W)')).toHaveText('216.667');
  await expect(app.button('Undo')).toBeDisabled();
});

test('a dropped file is laid out and solved, and the work it replaced is kept', async ({ app, page }) => {
  await app.retype(page.getByLabel('Title'), 'Homework');
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'machine.sojourn.json'));
      return transfer;
    },
    readFileSync('cases/course/machine.sojourn.json', 'utf8'),
  );
  await page.dispatchEvent('.canvas', 'drop', { dataTransfer });
  await expect(app.node('busy')).toContainText('0.428442');
  await page.reload();
  await app.menu('File', 'My models');
  await page.getByRole('listitem', { name: 'Homework' }).getByRole('button', { name: 'Open' }).click();
  await expect(page.getByLabel('Title')).toHaveValue('Homework');
});

test('names stay text on the page, in charts, in SVG and in CSV @charts', async ({ app, page }) => {
  const names = ['<b>x</b> &amp;', '=SUM(A1)'];
  await app.open(
    modelFile({
      kind: 'ctmc',
      states: names.map((name) => ({ name })),
      transitions: [
        { from: names[0], to: names[1], rate: 1 },
        { from: names[1], to: names[0], rate: 3 },
      ],
    }),
  );
  await expect(page.locator('.legendtext')).toHaveText(names);
  const svg = (await app.download(() => app.menu('Export', 'Export diagram as SVG'))).bytes.toString();
  const texts = await page.evaluate(
    (source) =>
      [...new DOMParser().parseFromString(source, 'image/svg+xml').querySelectorAll('text, parsererror')].map(
        (text) => text.textContent,
      ),
    svg,
  );
  expect(texts).toEqual(['<b>x</b>', '&amp;', '0.75', '=SUM(A1)', '0.25', '1', '3']);
  await app.tab('Steady state');
  const csv = (await exportChart(app, 'CSV')).bytes.toString();
  expect(csv).toBe(`\ufeffState,Probability,Type\r\n<b>x</b> &amp;,0.75,recurrent\r\n"'=SUM(A1)",0.25,recurrent\r\n`);
});

test('a chain too large to draw is still solved', async ({ app, page }) => {
  const states = Array.from({ length: 2000 }, (_, i) => ({ name: `s${i}` }));
  await app.open(
    modelFile({
      kind: 'ctmc',
      states,
      transitions: states.map(({ name }, i) => ({ from: name, to: `s${(i + 1) % 2000}`, rate: 1 })),
      measures: [{ name: 'p', value: 'steady(in(s7))' }],
    }),
  );
  await expect(page.getByText('solved but not drawn')).toBeVisible();
  await expect(app.measure('p')).toHaveText('0.0005');
});

test('the built app works under any path @charts', async ({ page }) => {
  const files = sirv('dist');
  const prefix = '/courses/markov';
  const server = createServer((request, response) => {
    if (request.url!.startsWith(prefix))
      files(Object.assign(request, { url: request.url!.slice(prefix.length) }), response);
    else response.writeHead(404).end();
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  await page.goto(`http://127.0.0.1:${server.address().port}${prefix}/`);
  const app = new App(page);
  await expect(app.measure('Mean power (W)')).toHaveText('216.7');
  await expect(app.curves).toHaveCount(4);
  server.closeAllConnections();
  server.close();
});
