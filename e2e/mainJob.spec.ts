import { expect, pngSize, test } from './app';
import { exportChart } from './charts';

test('the PC-and-printer chain, drawn from nothing, uses 216.667 W @charts', async ({ app, page }) => {
  await app.start('Continuous-time chain');
  await expect(page.locator('.react-flow__node')).toHaveCount(0);
  await app.add(350, 160, 'HH');
  await app.add(650, 160, 'HL');
  await app.addFromPalette('State', 350, 370, 'LH');
  await app.addFromPalette('State', 650, 370, 'LL');
  for (const [a, b, there, back] of [
    ['HH', 'LH', '1/10', '1/10'],
    ['HL', 'LL', '0.1', '0,1'],
    ['HH', 'HL', '1/5', '1/25'],
    ['LH', 'LL', '1/5', '1/25'],
  ]) {
    await app.join(a, b, there);
    await app.join(b, a, back, 'middle');
  }
  await expect(app.node('HL')).toContainText('0.416667');

  await app.button('Add a reward').click();
  await expect(app.field('Reward name')).toBeFocused();
  await page.keyboard.type('power');
  await page.keyboard.press('Enter');
  for (const [state, watts] of Object.entries({ HH: '500', HL: '250', LH: '350', LL: '100' }))
    await app.retype(app.field(state), watts);
  await expect(page.getByRole('group', { name: 'Reward power' }).locator('output')).toHaveText('216.667');

  await app.ask('mean power');
  await expect(page.getByRole('dialog')).toContainText('steady(power)');
  await app.readings.click();
  await expect(app.measure('Mean power')).toHaveText('216.667');
  await app.tab('Rewards');
  await expect(app.curves).toHaveCount(4);
});

test('the fork-join net, drawn from nothing, is solved, exported and reopened @charts', async ({ app, page }) => {
  test.slow();
  await app.start('Stochastic Petri net');
  await app.add(150, 260, 'p1', '1');
  for (const [name, x, y] of [
    ['p2', 308, 260],
    ['p3', 458, 200],
    ['p7', 458, 320],
    ['p4', 616, 200],
    ['p8', 616, 320],
    ['p5', 775, 260],
    ['p6', 546, 110],
    ['p9', 546, 430],
  ] as const) {
    await app.add(x, y, name);
  }
  for (const [name, x, y, rate] of [
    ['newdata', 229, 260, '37'],
    ['par1', 537, 200, '40'],
    ['par2', 537, 320, '60'],
    ['I/O', 229, 110, '15'],
    ['check', 370, 430, '2'],
  ] as const) {
    await app.addFromPalette('Timed transition', x, y, name, rate);
  }
  for (const [name, x, y, weight] of [
    ['start', 388, 260, '1'],
    ['sync', 696, 260, '1'],
    ['ok', 775, 110, '95'],
    ['fail', 775, 430, '5'],
  ] as const) {
    await app.addFromPalette('Immediate transition', x, y, name, weight);
  }
  for (const path of [
    'p1 newdata p2 start p3 par1 p4 sync p5 ok p6 I/O p1',
    'start p7 par2 p8 sync',
    'p5 fail p9 check p2',
  ]) {
    const names = path.split(' ');
    for (let i = 1; i < names.length; i++) await app.join(names[i - 1], names[i]);
  }

  await expect(app.status).toContainText('6 states + 3 vanishing · irreducible');
  await expect(page.locator('.label', { hasText: 'p1' })).toContainText('0.176252');
  await expect(app.curves).toHaveCount(9);
  await app.button('Markings').click();
  await expect(app.curves).toHaveCount(6);
  expect(pngSize((await exportChart(app, 'PNG')).bytes).width).toBe(2000);

  await app.tab('Steady state');
  await expect(app.row('p1')).toContainText('0.176252');
  const table = await page.getByRole('table').innerText();
  const picture = pngSize((await app.download(() => app.menu('Export', 'Export diagram as PNG'))).bytes);
  expect(picture.width).toBeGreaterThan(3 * 750);
  expect(picture.width).toBeLessThan(3 * 900);
  const saved = await app.download(() => app.menu('File', 'Save as JSON'));
  expect(saved.name).toBe('model.sojourn.json');

  await app.start('Continuous-time chain');
  await expect(page.getByRole('table')).toBeHidden();
  await app.open(saved.path);
  await app.tab('Steady state');
  await expect(app.row('p1')).toContainText('0.176252');
  expect(await page.getByRole('table').innerText()).toBe(table);
  const again = await app.download(() => app.menu('File', 'Save as JSON'));
  expect(again.bytes.toString()).toBe(saved.bytes.toString());
});
