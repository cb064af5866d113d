import { expect, test } from './app';

test('a DTMC row that falls short is marked, and mended in one click @charts', async ({ app, page }) => {
  await app.start('Discrete-time chain');
  await app.add(350, 250, 'sun');
  await app.add(650, 250, 'rain');
  await app.join('sun', 'rain', '0.25');
  await app.join('sun', 'sun', '0.75');
  await app.join('rain', 'sun', '0.95');
  await expect(app.problems).toContainText('State "rain": its probabilities sum to 0.95, not 1.');
  await expect(app.node('rain').locator('.problem-badge')).toBeVisible();
  await expect(page.locator('.figure-body')).toHaveClass(/stale/);
  await app.button('Add a self-loop of 0.05').click();
  await expect(app.problems).toBeHidden();
  // 0.95 / (0.25 + 0.95)
  await expect(app.node('sun')).toContainText('0.791667');
  await expect(app.curves.first()).toHaveAttribute('d', /H.*V/);
  await expect(page.locator('.chart')).toContainText('Step n');
});

test('renaming rewrites the expressions that use the name, and a taken name is refused', async ({ app, page }) => {
  await app.start('Two repairable components');
  await app.node('none').dblclick();
  await app.type('all down');
  await app.button('Edit reward parallel').click();
  await expect(app.field('Expression')).toHaveValue('!in("all down")');
  await app.retype(app.field('Parameter name').first(), 'tau_1');
  await expect(page.locator('.label', { hasText: '1/τ₁' })).toHaveCount(2);
  await app.retype(app.field('Reward name').first(), 'MTTR1');
  await expect(page.getByRole('alert')).toHaveText('There is already a parameter called "MTTR1".');
  await app.retype(app.field('Reward name').first(), 'up');
  await expect(app.field('Measure expression').first()).toHaveValue('steady(up)');
  await expect(app.measure('Availability in parallel')).toHaveText('0.978261');
});

test('moving, box selection, deleting, undo and redo', async ({ app, page }) => {
  const before = await app.centre('LL');
  await app.drag(before, { x: before.x + 150, y: before.y - 60 });
  await expect.poll(async () => (await app.centre('LL')).x).toBeGreaterThan(before.x + 90);
  await page.keyboard.press('ControlOrMeta+Z');
  await expect.poll(() => app.centre('LL')).toEqual(before);
  await expect(app.button('Undo')).toBeDisabled();

  const left = await app.centre('LH');
  await app.drag({ x: left.x - 110, y: left.y - 30 }, { x: before.x + 90, y: before.y + 30 });
  await expect(page.getByRole('heading', { name: '2 selected' })).toBeVisible();
  await page.keyboard.press('Delete');
  await expect(app.node('HL')).toContainText('0.833333');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(app.measure('Mean power (W)')).toHaveText('216.667');
  await page.keyboard.press('ControlOrMeta+Shift+Z');
  await expect(page.locator('.arc[aria-label]')).toHaveCount(2);
});

test('panning, zooming and fitting move the view and not the model', async ({ app, page }) => {
  const before = await app.centre('HH');
  await page.mouse.move(200, 300);
  await page.mouse.wheel(0, 200);
  await expect.poll(async () => (await app.centre('HH')).y).toBeLessThan(before.y - 50);
  await app.button('Zoom in').click();
  await expect.poll(async () => (await app.centre('HH')).radius).toBeGreaterThan(before.radius + 3);
  await app.button('Fit the drawing').click();
  await expect.poll(() => app.centre('HH')).toEqual(before);
  await expect(app.button('Undo')).toBeDisabled();
});

test('an arc is edited through its label, and earns a transition reward', async ({ app, page }) => {
  await app.start('One repairable component');
  await page.locator('.label', { hasText: 'fail' }).dblclick();
  await app.type('2*λ');
  await expect(app.measure('Availability')).toHaveText('0.714286');
  await app.retype(app.field('up'), '7');
  // 5/7 for being up, and 7 for each of 0.2 × 5/7 failures an hour.
  await expect(app.measure('Availability')).toHaveText('1.71429');
  await app.node('Down').click();
  await app.button('Start here').click();
  await app.addMeasure('at(in(Down), 0)');
  await expect(app.measure('at(in(Down), 0)')).toHaveText('1');
});

test('an unbounded queue is solved, and capacities, inhibitor arcs, guards, servers and multiplicities all count', async ({
  app,
  page,
}) => {
  await app.start('Stochastic Petri net');
  await app.add(500, 250, 'q');
  await app.addFromPalette('Timed transition', 300, 250, 'come', '9');
  await app.addFromPalette('Timed transition', 700, 250, 'go', '10');
  await app.join('come', 'q');
  await app.join('q', 'go');
  await expect(page.locator('.label', { hasText: /^q/ }).locator('text').last()).toHaveText('9');
  await expect(app.problems).toBeHidden();
  await app.node('come').click();
  await app.retype(app.field('Rate'), '10');
  await expect(app.status).toContainText('null recurrent');
  await app.node('q').click();
  await app.retype(app.field('Capacity'), '20');
  await expect(page.getByText('q is full with probability 0.0476.')).toBeVisible();
  const mean = page.locator('.label', { hasText: 'q ≤' }).locator('text').last();
  await expect(mean).toHaveText('10');

  await app.button('Inhibitor arc').click();
  await app.join('q', 'come', undefined, 'middle');
  await expect(mean).toHaveText('0.5');
  await app.retype(app.field('Multiplicity'), '4');
  await expect(mean).toHaveText('2');

  await app.node('come').click();
  await app.retype(app.field('Guard'), '#q < 2');
  await expect(mean).toHaveText('1');
  await app.node('go').click();
  await app.retype(app.field('Servers'), 'infinite');
  // Weights 1, 1 and 1/2.
  await expect(mean).toHaveText('0.8');
  await app.retype(app.field('Rate'), '10 / #q');
  await expect(mean).toHaveText('1');
  await app.button('Immediate').click();
  await expect(app.field('Priority')).toBeVisible();
  await expect(mean).toHaveText('0');
});

test('an arc into empty space makes the next element, as one undo step', async ({ app, page }) => {
  await app.start('Stochastic Petri net');
  await app.add(300, 250, 'p', '2');
  const { x, y, radius } = await app.centre('p');
  await app.drag({ x: x + radius + 8, y }, { x: x + 200, y });
  await app.type('t', '3');
  await expect(app.arc('p', 't')).toBeAttached();
  await expect(app.status).toContainText('3 states');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(page.locator('.react-flow__node')).toHaveCount(1);
});

test('an unknown name is offered as a parameter', async ({ app, page }) => {
  await page.locator('.label', { hasText: '1/25' }).first().dblclick();
  await app.type('wake');
  await app.button('Add parameter wake').click();
  await expect(app.field('Value of wake')).toBeFocused();
  await page.keyboard.type('1/25');
  await expect(app.measure('Mean power (W)')).toHaveText('216.667');
  await expect(app.problems).toBeHidden();
});
