import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, modelFile, test } from './app';
import { exportChart } from './charts';

const step = (page: Page, name: string) => page.getByRole('navigation').getByRole('button', { name }).click();
const equation = (page: Page, tex: string) =>
  page.locator('.equation', { has: page.locator('annotation', { hasText: tex }) });
const style = (page: Page, name: string) =>
  page.getByRole('group', { name: 'Show numbers as' }).getByRole('button', { name }).click();
const rowsOf = ({ bytes }: { bytes: Buffer }) =>
  bytes
    .toString()
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));

test('none of it is loaded before it is needed @charts', async ({ app, page }) => {
  const loaded: string[] = [];
  page.on('request', (request) => loaded.push(request.url()));
  await page.reload();
  await expect(app.curves.first()).toBeAttached();
  expect(loaded.join()).not.toMatch(/study\.worker|KaTeX|Working|WhatIf|derivative|writers/i);
  await app.tab('Working');
  await expect(page.locator('.katex').first()).toBeVisible();
  expect(loaded.join()).toContain('study.worker');
});

test('the lecture on machine repair can be followed, and an equation lights up the drawing @charts', async ({
  app,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.start('Machine repair');
  await app.tab('Working');
  await page.locator('.sheet').getByRole('button', { name: 'Balance equations' }).click();
  const waiting = equation(page, String.raw`\pi_{\text{waiting}} = 0.43`);
  await waiting.hover();
  await expect(app.node('waiting').locator('.lit')).toBeVisible();
  await expect(page.locator('.arc.lit')).toHaveCount(4);
  await waiting.getByRole('button', { name: 'Copy as LaTeX' }).click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    String.raw`\pi_{\text{waiting}} = 0.43\,\pi_{\text{busy}} + 0.35\,\pi_{\text{waiting}}`,
  );
  await step(page, 'Powers of P');
  await expect(page.locator('.lit')).toHaveCount(0);
  await app.retype(page.getByLabel('Power n'), '1024');
  await expect(equation(page, 'P^{1024} = {')).toContainText('0.283431');
  await step(page, 'Eigenvalues');
  await expect(page.locator('.eigenvalue')).toHaveCount(5);
  await step(page, 'Iterative methods');
  await expect(app.curves).toHaveCount(3);
  await page.getByRole('slider', { name: 'ω' }).fill('1.5');
  await expect(page.locator('.chart')).toContainText('SOR, ω = 1.5');
});

test("a net's rates are derived, and its measures become fractions", async ({ app, page }) => {
  await app.start('Fork and join');
  await app.tab('Working');
  await step(page, 'Rates between markings');
  await equation(page, String.raw`40 \times \frac{95}{100} = 38`).hover();
  for (const name of ['par1', 'sync', 'ok', 'p3']) await expect(app.node(name).locator('.lit')).toBeVisible();
  await style(page, 'Fractions');
  await expect(equation(page, String.raw`= \frac{95}{539}`)).toBeVisible();
  await app.retype(app.field('Value of N'), '3');
  await expect(page.getByText('The working is written out for up to 30 states')).toBeVisible();
});

test('formulas are in the symbols that are chosen, and a derivative is a measure', async ({ app, page }) => {
  await app.start('One repairable component');
  await style(page, 'Formulas');
  const availability = page.getByRole('group', { name: 'Measure Availability', exact: true }).locator('annotation');
  await expect(availability).toContainText(String.raw`\frac{\mu}{\lambda + \mu}`);
  await page.getByRole('group', { name: 'Symbols' }).getByRole('button', { name: 'μ' }).click();
  await expect(availability).toContainText(String.raw`\frac{1}{2\,\lambda + 1}`);
  await app.addMeasure('derivative(steady(up), μ)');
  await expect(app.measure('derivative(steady(up), μ)')).toHaveText('0.277778');
});

test('a sweep is suggested, marks its gaps, and is kept with the model @charts', async ({ app, page }) => {
  await app.start('One repairable component');
  await app.tab('What if');
  await expect(app.curves).toHaveCount(1);
  await page.getByLabel('Spacing').selectOption('as listed');
  await app.retype(page.getByLabel('Values', { exact: true }), '-1, 0, 0.5, 1.5');
  await expect(page.getByText('1 gap, marked ×. At λ = -1')).toBeVisible();
  const csv = rowsOf(await exportChart(app, 'CSV'));
  expect(csv.slice(1)).toEqual([
    ['-1', ''],
    ['0', '1'],
    ['0.5', '0.5'],
    ['1.5', '0.25'],
  ]);
  const saved = await app.download(() => app.menu('File', 'Save'));
  expect(JSON.parse(saved.bytes.toString()).sweeps).toEqual([
    { vary: [{ parameter: 'λ', values: '-1, 0, 0.5, 1.5' }], measures: ['Availability'] },
  ]);
  await app.button('Undo').click();
  await expect(page.getByText('1 gap')).toBeHidden();
});

test('client and server opens on throughput against load, which can be a heat map @charts', async ({ app, page }) => {
  await app.start('Client and server');
  await expect(page.getByRole('img', { name: 'Chart: Requests a second against λ' })).toBeVisible();
  await expect(app.curves).toHaveCount(4);
  await app.button('Heat map').click();
  await expect(page.locator('.heatmaplayer image')).toBeVisible();
  const png = await exportChart(app, 'PNG');
  expect(png.bytes.length).toBeGreaterThan(20_000);
  await app.button('Sensitivity').click();
  await expect(page.getByText('1% more η adds 0.49%')).toBeVisible();
});

test('a long sweep shows its first points, and can be cancelled @charts', async ({ app, page }) => {
  const kanban = JSON.parse(readFileSync('cases/scale/kanban.sojourn.json', 'utf8'));
  const sweeps = [{ vary: [{ parameter: 'N', values: '1:40' }], measures: ['in'] }];
  await app.open(modelFile({ ...kanban, measures: [{ name: 'in', value: 'steady(rate("in"))' }], sweeps }));
  await expect(app.curves).toHaveCount(1);
  await page.locator('.study-status').getByRole('button', { name: 'Cancel' }).click();
  await expect(app.button('Start again')).toBeVisible();
  await expect(page.getByText(/Cancelled after \d+ points?\./)).toBeVisible();
  await expect(app.button('Export chart')).toBeDisabled();
});

test('a decimal that its fraction contradicts is marked as not accurate', async ({ app, page }) => {
  await app.addMeasure('ceil(10 * (0.1 + 0.2))');
  await page.keyboard.press('Escape');
  await style(page, 'Fractions');
  const measure = page.getByRole('group', { name: 'Measure ceil(10 * (0.1 + 0.2))' });
  await expect(measure).toContainText('not accurate');
  await expect(measure).toContainText('disagree');
});
