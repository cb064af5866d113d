import { expect, modelFile, pngSize, test, type App } from './app';

const nodes = ({ page }: App) => page.locator('.graph-node');
const node = (app: App, name: string) => nodes(app).filter({ has: app.page.locator(`title:text-is("${name}")`) });

async function fromMenu({ page }: App, item: string) {
  await page.getByRole('menuitem', { name: 'Notation and export' }).click();
  await page.getByRole('menu').getByText(item).click();
}

/** The list is folded away in a narrow view. */
async function openList(app: App) {
  if (await app.button('List the markings').isVisible()) await app.button('List the markings').click();
}

const queue = (capacity: number, arrival = 'arrive') =>
  modelFile({
    kind: 'net',
    places: [{ name: 'q', capacity }],
    transitions: [
      { name: arrival, rate: 1 },
      { name: 'serve', rate: 2 },
    ],
    arcs: [
      { from: arrival, to: 'q' },
      { from: 'q', to: 'serve' },
    ],
  });

test('the state space goes from the reachability graph to Q, and opens as a chain', async ({ app, page }) => {
  await app.start('Fork and join');
  await app.tab('State space');
  await expect(nodes(app)).toHaveCount(9);
  await expect(page.locator('.graph-node.vanishing')).toHaveCount(3);
  await node(app, 'p3, p7').click();
  await expect(app.node('p1')).toHaveText('');

  await app.button('Elimination').click();
  for (let step = 0; step < 5; step++) await app.button('Next step').click();
  await expect(page.getByRole('list', { name: 'Fused arcs' })).toContainText('{p3, p8} → {p6}: 40 × 95/100 = 38');
  await app.button('Reduced').click();
  await expect(nodes(app)).toHaveCount(6);
  await app.button('Matrix Q').click();
  // par1 fires at 40, and 95 results in 100 then pass.
  await expect(app.row('{p3, p8}').getByRole('cell')).toHaveText(['{p3, p8}', '0', '0', '0', '-40', '38', '2']);
  await fromMenu(app, 'Open as CTMC');
  await expect(page.locator('.react-flow__node[aria-label=\'State "p1"\']')).toContainText('0.176252');
});

test('the graph is panned, zoomed, fitted and exported', async ({ app, page }) => {
  await app.open(queue(2, 'a<b>&$x'));
  await app.tab('State space');
  await expect(nodes(app)).toHaveCount(3);
  await fromMenu(app, 'Write markings as vectors');
  await expect(page.getByText('Places in order: (q)')).toBeVisible();
  const box = async () => (await node(app, '(1)').boundingBox())!;
  await app.button('Fit the graph').click();
  const fitted = await box();
  const middle = { x: fitted.x + fitted.width / 2, y: fitted.y + fitted.height / 2 };

  await app.drag(middle, { x: middle.x + 40, y: middle.y + 20 });
  await expect.poll(async () => (await box()).x).toBeCloseTo(fitted.x + 40, 0);
  await expect(page.locator('.graph-lit rect')).toHaveCount(0);
  await page.mouse.wheel(0, -200);
  await expect.poll(async () => (await box()).width).toBeGreaterThan(1.3 * fitted.width);
  await app.button('Fit the graph').click();
  await expect.poll(box).toEqual(fitted);

  // Two fingers that move twice as far apart double the scale.
  const touch = await page.context().newCDPSession(page);
  const fingers = (reach: number) => [-1, 1].map((side, id) => ({ x: middle.x + side * reach, y: middle.y, id }));
  await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(30) });
  await touch.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(60) });
  await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await expect.poll(async () => (await box()).width / fitted.width).toBeCloseTo(2, 1);

  const exported = async (format: string) => (await app.download(() => fromMenu(app, `as ${format}`))).bytes;
  const svg = (await exported('SVG')).toString();
  expect(svg).toContain('>a&#60;b&#62;&#38;$x</text>');
  expect(svg).toContain('>Places in order: (q)</text>');
  expect((await exported('TikZ')).toString()).toContain('\\&\\$x');
  expect(pngSize(await exported('PNG')).width).toBe(3 * Number(/width="(\d+)"/.exec(svg)![1]));
});

test('a large graph is unfolded from any marking', async ({ app, page }) => {
  await app.open(queue(500));
  await app.tab('State space');
  await expect(page.getByText('9 of 501 markings, 1,000 arcs')).toBeVisible();
  await app.button('Fit the graph').click();
  await page.locator('.graph-node.folded').click();
  await expect(nodes(app)).toHaveCount(10);
  await openList(app);
  await page.getByLabel('Find a marking').fill('400*q');
  await app.button('{400·q}').click();
  await expect(node(app, '400·q')).toBeInViewport();
  await expect(app.node('q')).toContainText('400');
});
