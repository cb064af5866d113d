import { expect, test } from './app';

test('long work shows progress, can be cancelled, and gives way to the next edit', async ({ app, page }) => {
  await app.open('cases/scale/kanban.sojourn.json');
  await expect(app.status).toContainText('58,400 states · irreducible · solved in');
  await app.retype(app.field('Value of N'), '5');
  await expect(app.status).toContainText(/Finding states… [\d,]+/);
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

test('the limit on states can be changed', async ({ app, page }) => {
  await app.menu('Examples', 'Client and server');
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

test('the curves follow the chosen horizon and states, and match the closed form', async ({ app, page }) => {
  await app.menu('Examples', 'One repairable component');
  await app.retype(page.getByLabel('Until'), '2');
  await app.button('2 of 2 states').click();
  await page.getByRole('checkbox', { name: 'Down' }).click();
  await page.keyboard.press('Escape');
  await expect(app.curves).toHaveCount(1);
  const csv = (await app.download(() => app.button('Export table as CSV').click())).bytes.toString();
  const rows = csv
    .trim()
    .split('\r\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));
  expect(rows.at(-1)![0]).toBe(2);
  for (const [t, up] of rows) expect(up).toBeCloseTo(5 / 6 + Math.exp(-0.6 * t) / 6, 11);
});
