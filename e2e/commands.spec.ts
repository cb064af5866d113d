import { App, expect, test } from './app';

test('a part is duplicated, cut, and pasted in another tab with its parameters', async ({ app, page, context }) => {
  await app.start('One repairable component');
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.press('ControlOrMeta+D');
  await expect(app.status).toContainText('4 states · 2 closed classes');
  await page.keyboard.press('ControlOrMeta+X');
  await expect(app.status).toContainText('2 states · irreducible');

  const other = new App(await context.newPage());
  await other.page.goto('./');
  await other.start('Continuous-time chain');
  await other.page.keyboard.press('ControlOrMeta+V');
  await expect(other.node('Up2')).toContainText('0.833333');
});

test('the context menu aligns and spaces a selection', async ({ app, page }) => {
  await app.start('Continuous-time chain');
  await app.add(250, 200, 'a');
  await app.add(400, 330, 'b');
  await app.add(850, 250, 'c');
  await page.keyboard.press('ControlOrMeta+A');
  for (const item of ['Align in a row', 'Space evenly across']) {
    await app.node('b').click({ button: 'right' });
    await page.getByRole('menuitem', { name: item }).click();
  }
  const [a, c] = [await app.centre('a'), await app.centre('c')];
  expect(a.y).toBe(c.y);
  await expect.poll(() => app.centre('b')).toEqual({ ...a, x: (a.x + c.x) / 2 });
});

test('an arc bends to the pointer, as one undo step', async ({ app, page }) => {
  await app.start('A chain with an absorbing state');
  await expect(app.node('s4')).toContainText('1');
  const [from, to] = [await app.centre('s2'), await app.centre('s3')];
  const middle = { x: (from.x + to.x) / 2, y: from.y };
  await app.drag(middle, { ...middle, y: middle.y + 90 });
  const bottom = async () =>
    app
      .arc('s2', 's3')
      .locator('.reach')
      .evaluate((path) => path.getBoundingClientRect().bottom);
  await expect.poll(async () => Math.abs((await bottom()) - middle.y - 90)).toBeLessThan(12);
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(app.button('Undo')).toBeDisabled();
});

test('commands are found by name, and ? lists the keys', async ({ app, page }) => {
  await page.keyboard.press('ControlOrMeta+K');
  await expect(page.getByRole('combobox', { name: 'Find a command' })).toBeFocused();
  await page.keyboard.type('fork');
  await page.keyboard.press('Enter');
  await expect(app.measure('Mean tokens in p1')).toHaveText('0.176252');
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog')).toContainText('Immediate transition toolI');
});

test('a generated birth-death chain is edited as a matrix, and by a mean time', async ({ app, page }) => {
  await app.start('Birth-death chain');
  await app.retype(page.getByLabel('Death rate'), 'n*mu');
  // Erlang's loss formula with four servers and a load of 1.
  await expect(app.node('4')).toContainText('0.0153846');

  await app.tab('Matrix');
  await expect(page.locator('.diagonal').nth(2)).toHaveText('−(λ + 2μ)');
  await page.getByLabel('From 2 to 3').fill('');
  await app.retype(page.getByLabel('From 2 to 0'), '2');
  await expect(app.arc('2', '3')).toHaveCount(0);
  // Balance gives the weights 6, 4 and 1.
  await expect(app.node('2')).toContainText('0.0909091');

  await page.locator('.label', { hasText: /^2$/ }).click();
  await expect(app.field('Mean time')).toHaveValue('0.5');
  await app.retype(app.field('Mean time'), '0,25');
  await expect(page.getByLabel('From 2 to 0')).toHaveValue('1/0.25');
});

test('a chain is built with the keyboard alone', async ({ app, page }) => {
  const { keyboard } = page;
  async function join(to, rate) {
    await keyboard.press('a');
    for (
      let presses = 0;
      presses < 80 && !(await app.node(to).evaluate((node) => node === document.activeElement));
      presses++
    )
      await keyboard.press('Shift+Tab');
    await keyboard.press('Enter');
    if (rate) await app.type(rate);
  }
  await keyboard.press('ControlOrMeta+K');
  await keyboard.type('new ctmc');
  await keyboard.press('Enter');
  await expect(page.locator('.react-flow__node')).toHaveCount(0);
  for (const name of ['on', 'off']) {
    await keyboard.press('s');
    await keyboard.press('Enter');
    await app.type(name);
  }
  await join('on', '3');
  await join('on');
  await join('off', '1');
  await expect(app.node('on')).toContainText('0.75');
});

test('the palette finds a view, and an edit of the matrix is undone by key', async ({ app, page }) => {
  await page.keyboard.press('ControlOrMeta+K');
  await page.keyboard.type('matrixx');
  await expect(page.getByText('No command has these words.')).toBeVisible();
  await page.keyboard.press('Backspace');
  await page.keyboard.press('Enter');
  await app.retype(page.getByLabel('From HH to HL'), '0');
  await expect(app.arc('HH', 'HL')).toHaveCount(0);
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(app.arc('HH', 'HL')).toHaveCount(1);
});

test('a reload keeps a lecture going, with its results hidden', async ({ app, page }) => {
  await app.button('Present').click();
  await app.button('Hide the results').click();
  await page.reload();
  await expect(page.getByText('The results are hidden.')).toBeVisible();
});
