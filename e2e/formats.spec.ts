import AxeBuilder from '@axe-core/playwright';
import { unzipSync } from 'fflate';
import { expect, test } from './app';

const file = (name, text) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(text) });

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('pasted cells become a solved chain, after the offer to transpose them', async ({ app, page }) => {
  await page.evaluate(() => navigator.clipboard.writeText('\tdry\twet\ndry\t0,8\t0,4\nwet\t0,2\t0,6'));
  await page.keyboard.press('ControlOrMeta+V');
  await expect(page.getByRole('alert')).toContainText('looks transposed');
  await app.button('Transpose it').click();
  await expect(app.node('dry')).toContainText('0.666667');

  await app.menu('Export', 'Copy diagram as PNG');
  await expect(page.getByText('The diagram is on the clipboard.')).toBeVisible();
  expect(await page.evaluate(async () => (await navigator.clipboard.read())[0].types)).toEqual(['image/png']);
});

test('exported pictures and files open again', async ({ app, page }) => {
  await app.start('M/M/m/K queue');
  const saved = [];
  for (const item of [
    'Export diagram as PNG',
    'Export diagram as SVG',
    'Export net as PNML',
    'Export net for GreatSPN',
  ])
    saved.push(await app.download(() => app.menu('Export', item)));
  const zip = await app.download(() => app.menu('Export', 'Export PRISM explicit'));
  const tikz = await app.download(() => app.menu('Export', 'Export diagram as TikZ'));
  // The mean of M/M/1/5 at a load of 2/3.
  expect(String(tikz.bytes)).toContain('{1.42256}');
  for (const { name, bytes } of saved) {
    await app.start('Continuous-time chain');
    await page.setInputFiles('input[type=file]', file(name, bytes));
    await expect(app.node('queue')).toBeVisible();
    await expect(page.locator('.label', { hasText: '1.42256' })).toBeVisible();
  }
  await page.setInputFiles(
    'input[type=file]',
    Object.entries(unzipSync(zip.bytes)).map(([name, bytes]) => file(name, bytes)),
  );
  await expect(app.node('(5,0)')).toBeVisible();
  await expect(page.getByRole('complementary', { name: /parameters/i })).toContainText('1.42256');
});

test('a project with several nets lets one be chosen, and says why another cannot', async ({ app, page }) => {
  const net = (name, more) =>
    `<gspn name="${name}"><nodes><place name="in${name}" marking="2" x="1" y="1" ${more}/></nodes></gspn>`;
  await app.open(file('a.PNPRO', `<project>${net('Tinted', 'domain="C"')}${net('Plain', '')}</project>`));
  await expect(page.getByRole('button', { name: /Tinted.*coloured/ })).toBeDisabled();
  await page.getByRole('button', { name: /^Plain/ }).click();
  await expect(app.node('inPlain')).toBeVisible();
});

test('a script runs as it is typed, names the line of a fault, is kept, and is drawn', async ({ app, page }) => {
  await app.menu('File', 'Run a SHARPE script');
  const script = page.getByRole('textbox', { name: 'Script' });
  await expect(page.getByRole('log')).toContainText('exrss(duplex)');
  await script.fill('markov m\nup down 1\ndown up r\nend\nexpr prob(m, up)');
  await expect(page.getByRole('alert')).toContainText('Line 3: "r" has not been bound');
  expect((await new AxeBuilder({ page }).include('[role=dialog]').analyze()).violations).toEqual([]);
  await script.fill('bind r 3\nmarkov m\nup down 1\ndown up r\nend\nexpr prob(m, up)');
  await page.reload();
  await app.menu('File', 'Run a SHARPE script');
  await expect(page.getByRole('log')).toHaveText('prob(m, up) = 0.75');
  await app.button('Draw m').click();
  await expect(app.node('up')).toContainText('0.75');
});

test('a chain too large to draw opens in the table, solved', async ({ app, page }) => {
  const arcs = Array.from({ length: 2000 }, (_, i) => `s${i},s${(i + 1) % 2000},2`);
  await app.open(file('ring.csv', `from,to,rate\n${arcs.join('\n')}`));
  await expect(page.getByText('This model is solved but not drawn')).toBeVisible();
  await expect(app.row('s0')).toContainText('0.0005');
});
