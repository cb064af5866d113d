import { expect, modelFile, test } from './app';
import { exportChart } from './charts';

/** Plotly leaves an empty scroll bar beside a legend, which does not count. */
const coloursIn = (svg: string) =>
  [
    ...svg.replace(/<rect class="scrollbar"[^>]*>/, '').matchAll(/rgb\((\d+), ?(\d+), ?(\d+)\)|"#(\w\w)(\w\w)(\w\w)"/g),
  ].filter((match) => new Set(match.slice(1).filter(Boolean)).size > 1);

test('a model is printed with its rewards, in black and white, and in a report of chosen sections @charts', async ({
  app,
  page,
}) => {
  const toggle = async (menu: string, name: string) => {
    await page.getByRole('menuitem', { name: menu, exact: true }).click();
    await page.getByRole('menuitemcheckbox', { name }).click();
    await expect(page.getByRole('menu')).toBeHidden();
  };
  const reward = page.locator('.label', { hasText: 'power = 500' });
  await expect(reward).toBeHidden();
  await toggle('View', 'Rewards on the drawing');
  await expect(reward).toBeVisible();
  await toggle('View', 'Results on the drawing');
  await expect(page.locator('.canvas .legend')).toBeHidden();
  await expect(reward).toBeVisible();

  await toggle('Export', 'Pictures in black and white');
  const svg = (await app.download(() => app.menu('Export', 'Export diagram as SVG'))).bytes.toString();
  expect(svg).toContain('>power = 500</text>');
  expect(coloursIn(svg)).toEqual([]);

  const headings = page.locator('.paper h2');
  await app.menu('Export', 'Printable report');
  await expect(headings.first()).toHaveText('Results');
  await expect(headings.last()).toHaveText('Working');
  const sections = page.getByRole('group', { name: 'Sections to print' });
  for (const name of ['Working', 'Charts']) await sections.getByLabel(name).uncheck();
  await app.button('Close').click();
  await app.menu('Export', 'Printable report');
  await expect(headings).toHaveText(['Results', 'Diagram']);
});

test('a chart has a logarithmic axis, and exports as an SVG that holds the model @charts', async ({ app, page }) => {
  await app.open(
    modelFile({
      kind: 'ctmc',
      title: 'Rare <i>failure</i>',
      states: [{ name: 'up' }, { name: '<b>down</b>' }],
      transitions: [
        { from: 'up', to: '<b>down</b>', rate: 1e-4 },
        { from: '<b>down</b>', to: 'up', rate: 1 },
      ],
    }),
  );
  await expect(app.curves).toHaveCount(2);
  await app.button('Logarithmic axis').click();
  await expect(page.locator('.chart .ytick', { hasText: /^0\.001$/ })).toBeVisible();
  expect(coloursIn((await exportChart(app, 'SVG')).bytes.toString())).not.toEqual([]);

  await app.button('Export chart').click();
  await page.getByRole('menuitemcheckbox', { name: 'Black and white' }).click();
  const { name, bytes } = await app.download(() => page.getByRole('menuitem', { name: 'SVG' }).click());
  const svg = bytes.toString();
  expect(coloursIn(svg)).toEqual([]);
  expect(svg).toContain('stroke-dasharray');
  expect(svg).toContain('>0.001<');
  const texts = await page.evaluate(
    (text) =>
      [...new DOMParser().parseFromString(text, 'image/svg+xml').querySelectorAll('text')].map(
        (each) => each.textContent,
      ),
    svg,
  );
  expect(texts).toContain('<b>down</b>');

  await app.start('Fault tree');
  await app.open({ name, mimeType: 'image/svg+xml', buffer: bytes });
  await expect(app.node('up')).toBeVisible();
});

test('the matrix prints an entry as the drawing does, until it is edited', async ({ app, page }) => {
  await app.start('Birth-death chain');
  await app.retype(page.getByLabel('Death rate'), 'min(n, 2)*mu_m');
  await expect(page.locator('.label', { hasText: /^death2μₘ$/ })).toHaveCount(3);
  await app.tab('Matrix');
  const entry = page.getByLabel('From 3 to 2');
  const printed = page.getByRole('cell').filter({ has: entry }).getByText('2μₘ');
  await expect(printed).toBeVisible();
  await entry.click();
  await expect(printed).toBeHidden();
  await expect(entry).toHaveValue('2*mu_m');
});
