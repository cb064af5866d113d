import { expect, test } from './app';

const middle = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 });

test('labels move, transitions rotate and notes are written, and a saved file keeps all three', async ({
  app,
  page,
}) => {
  await app.start('Stochastic Petri net');
  await app.addFromPalette('Timed transition', 400, 200, 'go', '2');
  const label = page.locator('.label', { hasText: 'go' }).locator('rect');
  const fromNode = async () => {
    const [at, node] = [middle((await label.boundingBox())!), await app.centre('go')];
    return { x: at.x - node.x, y: at.y - node.y };
  };
  await page.keyboard.press('r');
  await expect.poll(async () => (await app.centre('go')).radius).toBe(21);
  await app.drag(middle((await label.boundingBox())!), { x: 500, y: 150 });
  expect((await fromNode()).x).toBeCloseTo(500 - (await app.centre('go')).x, -0.5);

  await page.keyboard.press('Escape');
  await page.keyboard.press('x');
  await page.mouse.click(700, 300);
  await app.type('<b>Q & A</b>');
  await app.drag(await app.centre('<b>Q & A</b>'), { x: 750, y: 350 });
  expect((await app.centre('<b>Q & A</b>')).x).toBeGreaterThan(725);

  const svg = await app.download(() => app.menu('Export', 'Export diagram as SVG'));
  expect(svg.bytes.toString()).toContain('&#60;b&#62;Q &#38; A');
  const file = await app.download(() => app.menu('File', 'Save as JSON'));
  await app.start('Discrete-time chain');
  await app.open(file.path);
  await expect(app.node('<b>Q & A</b>')).toBeVisible();
  await expect.poll(async () => (await fromNode()).y).toBeLessThan(-30);
  const { width, height } = (await app.node('go').boundingBox())!;
  expect(width).toBeGreaterThan(height);

  await app.node('go').locator('.grip').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Reset bends' }).click();
  await expect.poll(async () => (await fromNode()).y).toBeGreaterThan(30);
});

test('a note that is left empty leaves nothing behind', async ({ app, page }) => {
  await page.keyboard.press('Escape');
  await page.keyboard.press('x');
  await page.mouse.click(850, 300);
  await expect(page.getByRole('textbox', { name: 'Note (' })).toBeFocused();
  await page.mouse.click(200, 150);
  await expect(page.locator('.react-flow__node')).toHaveCount(4);
  await expect(app.button('Undo')).toBeDisabled();
});

test('a dragged state is pulled in line with another, along a guide', async ({ app, page }) => {
  await app.start('Continuous-time chain');
  await app.add(300, 203, 'a');
  await app.add(600, 330, 'b');
  const [a, b] = [await app.centre('a'), await app.centre('b')];
  await page.mouse.move(b.x, b.y);
  await page.mouse.down();
  await page.mouse.move(b.x + 2, b.y);
  await page.mouse.move(b.x, a.y + 6, { steps: 4 });
  await expect(page.locator('.guide')).toHaveCount(1);
  await page.mouse.up();
  await expect(page.locator('.guide')).toHaveCount(0);
  expect((await app.centre('b')).y).toBe(a.y);
});

test('a self-loop turns to where it is dragged', async ({ app, page }) => {
  await app.start('Discrete-time chain');
  await app.add(400, 250, 'a');
  await app.join('a', 'a', '1');
  const loop = async () =>
    app
      .arc('a', 'a')
      .locator('.reach')
      .evaluate((path) => path.getBoundingClientRect().toJSON());
  const [before, a] = [await loop(), await app.centre('a')];
  await app.drag({ x: middle(before).x, y: before.y }, { x: a.x + 90, y: a.y });
  await expect.poll(async () => middle(await loop()).x).toBeGreaterThan(a.x + a.radius);
  await expect(page.locator('.label')).toHaveText('1');
});
