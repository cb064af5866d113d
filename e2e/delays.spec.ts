import { expect, test } from './app';

test('a delay is changed in the inspector, plotted, solved and replaced by stages @charts', async ({ app, page }) => {
  await app.start('Wear-out');
  await app.node('wear').click();
  await app.retype(app.field('Delay'), 'erlang(4, 0.025)');
  await app.button('Shape and policy…').click();
  await expect(page.getByText('Mean 160 h · coefficient of variation 0.5')).toBeVisible();
  await expect(page.locator('.delay-chart path.js-line')).toBeVisible();
  // The repair takes 40 on average.
  await expect(app.measure('Availability')).toHaveText('0.8');
  await app.button('Approximate').click();
  await expect(app.node('wear_stage')).toBeVisible();
  await expect(page.getByText(/"wear" has \d exponential stages/)).toBeVisible();
  await expect(app.measure('Availability')).toHaveText('0.8');
  await expect(page.getByRole('group', { name: 'Measure Availability' })).toContainText('approx.');
});

test('a net with no numerical solution says why, and is simulated in one click @charts', async ({ app, page }) => {
  await app.start('Priority queue: preemptive-resume');
  await app.tab('Steady state');
  await expect(app.problems).toContainText('"serveO"');
  await app.problems.getByRole('button', { name: 'Simulate', exact: true }).click();
  await expect(page.getByText(/^Reached ±1%/)).toBeVisible({ timeout: 20_000 });
  // Urgent jobs see an M/M/1 queue: 1 / (2 − 0.3).
  await expect(page.getByRole('group', { name: 'Measure Urgent response time' })).toContainText(/simulated 0\.5[89]/);
  await expect(app.curves.first()).toBeAttached();
  await page.getByLabel('Chart', { exact: true }).selectOption('Histogram of Y(t)');
  await expect(page.locator('.chart .barlayer .point').first()).toBeAttached();
});

test('the token game waits for a fixed delay', async ({ app, page }) => {
  await app.start('A timeout with retries');
  await app.tab('Play');
  const canFire = page.getByRole('group', { name: 'Can fire' }).getByRole('button');
  await canFire.first().click();
  await expect(canFire).toHaveText(['reply', /^timeout.*2/]);
  await canFire.last().click();
  await expect(canFire).toHaveText(['retry']);
});

test('a discrete-time net is charted in steps @charts', async ({ app, page }) => {
  await app.start('Slotted buffer');
  await expect(page.locator('.chart .xtitle')).toContainText('Step');
});
