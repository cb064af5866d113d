import { expect, modelFile, test, type App } from './app';

const CYCLE = modelFile({
  kind: 'ctmc',
  states: [
    { name: 'A', x: 0, y: 0 },
    { name: 'B', x: 300, y: 0 },
    { name: 'C', x: 150, y: 220 },
  ],
  transitions: [
    { from: 'A', to: 'B', rate: 1 },
    { from: 'B', to: 'C', rate: 2 },
    { from: 'C', to: 'A', rate: 4 },
  ],
});

const toolbar = (app: App, name: string) =>
  app.page.getByRole('group', { name: 'Selection' }).getByRole('button', { name });
const label = (app: App, text: string) => app.page.locator('.label').filter({ hasText: new RegExp(`^${text}$`) });

test('a weather chain, with fractions and a passage time, takes at most 32 gestures', async ({ app, page }) => {
  await app.start('Discrete-time chain');
  // A press of the mouse is a gesture, and so is a typed value, which ends with Enter. A double click counts once.
  await page.evaluate(() => {
    window.gestures = 0;
    addEventListener('pointerdown', () => window.gestures++, true);
    addEventListener('dblclick', () => window.gestures--, true);
    addEventListener('keydown', ({ key }) => key === 'Enter' && window.gestures++, true);
  });
  await app.add(250, 250, 'Rain');
  await app.add(620, 250, 'Nice');
  await app.add(430, 500, 'Snow');
  // The Land of Oz, from Kemeny and Snell's "Finite Markov Chains".
  for (const [from, to, probability] of [
    ['Rain', 'Rain', '1/2'],
    ['Rain', 'Nice', '1/4'],
    ['Rain', 'Snow', '1/4'],
    ['Nice', 'Rain', '1/2'],
    ['Nice', 'Snow', '1/2'],
    ['Snow', 'Rain', '1/4'],
    ['Snow', 'Nice', '1/4'],
    ['Snow', 'Snow', '1/2'],
  ])
    await app.join(from, to, probability, 'middle');
  await app.button('Fractions').click();
  await expect(app.node('Rain')).toHaveText('Rain2/5');
  await expect(app.node('Nice')).toHaveText('Nice1/5');
  await app.tab('Passage times');
  await expect(app.row('Rain').getByRole('cell')).toHaveText(['Rain', '5/2', '4', '10/3']);
  expect(await page.evaluate(() => window.gestures)).toBeLessThanOrEqual(32);
});

test('the toolbar reverses an arc and moves the start, and an end is dragged elsewhere', async ({ app, page }) => {
  await app.open(CYCLE);
  await expect(app.node('A')).toContainText('0.571429');
  await label(app, '4').click();
  await toolbar(app, 'Reverse the arc').click();
  await expect(app.node('C')).toHaveText('C1');
  const handle = (await page.locator('.arc-ends [data-end=from]').boundingBox())!;
  await app.drag({ x: handle.x + 6, y: handle.y + 6 }, await app.centre('B'));
  await expect(app.arc('B', 'C')).toHaveCount(2);
  await app.addMeasure('timeTo(in(C))');
  await expect(app.measure('timeTo(in(C))')).toHaveText('1.16667');
  await app.node('B').click();
  await toolbar(app, 'Start here').click();
  await expect(app.measure('timeTo(in(C))')).toHaveText('0.166667');
});

test('typing renames, a name box undoes, fields are shared, and a paste covers nothing', async ({ app, page }) => {
  await app.open(CYCLE);
  await app.node('A').click();
  await page.keyboard.press('s');
  await app.type('un');
  await expect(app.node('sun')).toBeVisible();
  await app.retype(app.field('Name'), 'fog');
  await app.field('Name').press('ControlOrMeta+Z');
  await expect(app.node('sun')).toBeVisible();

  await label(app, '1').click();
  for (const rate of ['2', '4']) await label(app, rate).click({ modifiers: ['Shift'] });
  await app.retype(app.field('Rate'), '3');
  await expect(app.node('C')).toContainText('0.333333');

  await app.node('B').click();
  for (const key of ['A', 'C', 'V']) await page.keyboard.press(`ControlOrMeta+${key}`);
  const nodes = page.locator('.react-flow__node');
  await expect(nodes).toHaveCount(6);
  const boxes = await nodes.evaluateAll((all) => all.map((node) => node.getBoundingClientRect().toJSON()));
  const cover = (a, b) => a !== b && Math.abs(a.x - b.x) < a.width && Math.abs(a.y - b.y) < a.height;
  expect(boxes.filter((a) => boxes.some((b) => cover(a, b)))).toEqual([]);
});

test('a rate that was never typed stays marked, also after a reload, until it is set', async ({ app, page }) => {
  await app.start('Continuous-time chain');
  await app.add(250, 250, 'up');
  await app.add(600, 250, 'down');
  await app.join('down', 'up', '3');
  await app.join('up', 'down');
  await expect(page.getByRole('form', { name: 'Edit in place' })).toBeVisible();
  await page.mouse.click(400, 520);
  const caution = page.getByRole('note', { name: 'Values that were never typed' });
  await expect(caution).toContainText('its rate was never typed, and is taken as 1');
  await page.reload();
  await caution.getByRole('button', { name: 'Set it' }).click();
  await expect(app.field('Rate')).toBeFocused();
  await app.retype(app.field('Rate'), '2');
  await expect(caution).toBeHidden();
  await expect(app.node('up')).toContainText('0.6');
});

test("a rate is typed in a textbook's notation, or with a unit", async ({ app, page }) => {
  await app.start('One repairable component');
  await app.tab('Matrix');
  await label(app, 'failλ').dblclick();
  await app.type('5lambda');
  await expect(app.node('Up')).toHaveText('Up0.5');
  await app.retype(app.field('Rate'), '1 per 40 min');
  await expect(app.field('Rate')).toHaveValue('1.5');
  await expect(page.getByText('1 per 40 min is a rate of 1.5 per h.')).toBeVisible();
  await expect(app.node('Up')).toHaveText('Up0.25');
});

test('every tool is put down after one use, and a new immediate transition is no timeless trap', async ({
  app,
  page,
}) => {
  await app.start('Stochastic Petri net');
  await app.add(250, 250, 'p', '1');
  await app.button('Immediate transition').click();
  await page.mouse.click(450, 250);
  await app.type('t');
  await expect(app.button('Select')).toHaveAttribute('aria-pressed', 'true');
  await expect(app.problems).toContainText('has no arcs yet');
  await app.button('Arc').click();
  await app.join('p', 't', undefined, 'middle');
  await expect(app.button('Select')).toHaveAttribute('aria-pressed', 'true');
});

test('a block goes in series beside another and in parallel below it, and can be moved', async ({ app, page }) => {
  await app.start('Reliability block diagram');
  await app.addMeasure('timeTo(!up)');
  const mttf = app.measure('timeTo(!up)');
  const below = await app.centre('c2');
  await app.addFromPalette('Block', below.x, below.y + 70, 'spare', '0.001');
  // One unit in series with a pair: 2/(2λ) − 1/(3λ).
  await expect(mttf).toHaveText('666.667');
  const [spare, first] = [await app.centre('spare'), await app.centre('c1')];
  await page.mouse.move(spare.x, spare.y);
  await page.mouse.down();
  await page.mouse.move(first.x - first.radius - 10, first.y, { steps: 5 });
  await expect(page.locator('.canvas').getByText('In series', { exact: true })).toBeVisible();
  await page.mouse.up();
  await expect(mttf).toHaveText('333.333');
});

test('a gate above a gate is its parent, and brings no events of its own', async ({ app }) => {
  await app.start('A database: fault tree');
  await expect(app.status).toContainText('10 events · 6 gates');
  const top = await app.centre('failure');
  await app.addFromPalette('Gate', top.x, top.y - 45, 'all');
  await expect(app.status).toContainText('10 events · 7 gates');
  expect((await app.centre('all')).y).toBeLessThan((await app.centre('failure')).y);
});
