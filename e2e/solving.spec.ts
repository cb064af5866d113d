import { expect, modelFile, test } from './app';
import { exportChart } from './charts';

/** Independent switches, each of which is on with probability up / (up + 3). */
function switches(count: number) {
  const names = Array.from({ length: count }, (_, i) => `p${i}`);
  return {
    kind: 'net',
    parameters: [
      { name: 'up', value: 1 },
      { name: 'price', value: 1 },
    ],
    places: names.map((name) => ({ name, capacity: 1 })),
    transitions: names.flatMap((name) => [
      { name: `${name} on`, rate: 'up' },
      { name: `${name} off`, rate: 3 },
    ]),
    arcs: names.flatMap((name) => [
      { from: `${name} on`, to: name },
      { from: name, to: `${name} off` },
    ]),
    measures: [{ name: 'on', value: 'steady(price * #p0)' }],
  };
}

test('long work shows progress, can be cancelled, and gives way to the next edit', async ({ app, page }) => {
  await app.open('cases/scale/kanban.sojourn.json');
  await expect(app.status).toContainText('58,400 states · irreducible · solved in');
  await app.retype(app.field('Value of N'), '5');
  await expect(app.status).toContainText(/Finding states… [\d,]+/);
  await expect(page.getByRole('timer')).toHaveText(/\d\.\d s/);
  await app.button('Cancel').click();
  await expect(app.status).toContainText('cancelled');
  await expect(page.locator('.label', { hasText: 'card1' }).locator('text').last()).toHaveAttribute(
    'fill',
    'var(--pale)',
  );
  await app.button('Solve again').click();
  await expect(app.button('Cancel')).toBeVisible();
  await app.retype(app.field('Value of N'), '1');
  await expect(app.status).toContainText('160 states · irreducible · solved in');
});

test('past a million states, curves and edits wait for a click, and rewards do not @charts', async ({ app, page }) => {
  await app.open(modelFile(switches(20)));
  await expect(app.button('Solve this view')).toBeVisible({ timeout: 60_000 });
  await expect(app.measure('on')).toHaveText(/0.25/);
  await app.retype(app.field('Value of price'), '2');
  await expect(app.measure('on')).toHaveText(/0.5/);
  await app.tab('Steady state');
  await app.retype(app.field('Value of up'), '2');
  await expect(page.getByText('Over 1,000,000 states')).toBeVisible();
  await expect(page.locator('.figure-body.stale')).toBeVisible();
  await app.button('Solve').click();
  await expect(app.measure('on')).toHaveText(/0.8/, { timeout: 60_000 });
});

test('the steady state follows a slider that does not rest', async ({ app, page }) => {
  await app.open(modelFile(switches(14)));
  await expect(app.status).toContainText('16,384 states · irreducible · solved in');
  await app.field('Slider for up').focus();
  const seen = new Set();
  for (let i = 0; i < 3000 && seen.size < 5; i++) {
    await page.keyboard.press(i % 40 < 20 ? 'ArrowRight' : 'ArrowLeft');
    seen.add(await app.measure('on').textContent());
  }
  expect(seen.size).toBe(5);
  await expect(app.status).toHaveAttribute('data-status', 'done');
  const up = Number(await app.field('Value of up').inputValue());
  expect(parseFloat((await app.measure('on').textContent())!)).toBeCloseTo(up / (up + 3), 5);
  await expect(page.locator('.figure-body.stale')).toBeHidden();
});

test('a long table has every row, but only a few in the page @charts', async ({ app, page }) => {
  await app.open(modelFile(switches(14)));
  await app.tab('Steady state');
  await app.button('Markings').click();
  await app.button('Show all').click();
  await expect(page.getByRole('table')).toHaveAttribute('aria-rowcount', '16385');
  await page.locator('.table-frame').focus();
  await page.keyboard.press('End');
  // All are on with a probability of 4⁻¹⁴.
  await expect(page.locator('tr[aria-rowindex="16385"]')).toContainText('3.72529e');
  expect(await page.getByRole('row').count()).toBeLessThan(60);
  const csv = await exportChart(app, 'CSV');
  expect(csv.bytes.toString().trim().split('\n')).toHaveLength(16_385);
});

test('a model is exported for PRISM, and a faulty one is not', async ({ app, page }) => {
  await app.start('One repairable component');
  const { name, bytes } = await app.download(() => app.menu('Export', 'Export model for PRISM'));
  expect(name).toBe('One-repairable-component.prism');
  expect(bytes.toString()).toContain("[] s = Up -> lambda : (s' = Down);");
  await app.retype(app.field('Value of λ'), '-1');
  await app.menu('Export', 'Export model for PRISM');
  await expect(page.getByText('One-repairable-component.prism could not be made')).toBeVisible();
});

test('the limit on states can be changed', async ({ app, page }) => {
  await app.start('Client and server');
  await page.getByText('Solver settings').click();
  await app.retype(app.field('State limit'), '50');
  await expect(app.problems).toContainText('more markings than the limit of 50 states');
  await app.retype(app.field('State limit'), '1,000');
  await expect(app.problems).toBeHidden();
});

test('a timeless trap names its transitions, and the list leads to one', async ({ app }) => {
  await app.open('cases/errors/timeless-trap.sojourn.json');
  await app.problems.getByRole('button', { name: /"ping" and "pong"/ }).click();
  await expect(app.field('Name')).toHaveValue('ping');
});

test('states are classified', async ({ app }) => {
  await app.open('cases/course/two-traps.sojourn.json');
  await app.tab('Steady state');
  await expect(app.status).toContainText('6 states · 2 transient · 2 closed classes');
  await expect(app.row('b2')).toHaveText(/0.508242\s*recurrent, class 2/);
  await app.open('cases/course/periodic.sojourn.json');
  await expect(app.status).toContainText('period 3');
});

test('the curves follow the chosen horizon and states, and match the closed form @charts', async ({ app, page }) => {
  await app.start('One repairable component');
  await app.retype(page.getByLabel('Until'), '2');
  await app.button('All states').click();
  await page.getByRole('checkbox', { name: 'Down' }).click();
  await page.keyboard.press('Escape');
  await expect(app.curves).toHaveCount(1);
  const csv = (await exportChart(app, 'CSV')).bytes.toString();
  const rows = csv
    .trim()
    .split('\r\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));
  expect(rows.at(-1)![0]).toBe(2);
  for (const [t, up] of rows) expect(up).toBeCloseTo(5 / 6 + Math.exp(-0.6 * t) / 6, 11);
});
