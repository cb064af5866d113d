import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './app';

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing serious in the views and dialogs of the ${colorScheme} theme @charts`, async ({
    app,
    page,
  }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    const check = async (part = 'body') => {
      await expect(app.status).toHaveAttribute('data-status', 'done');
      await expect(page.locator(part).first()).toBeVisible();
      await expect(page.locator('[data-study=running]')).toHaveCount(0);
      const axe = new AxeBuilder({ page }).setLegacyMode().include(part);
      // The themes differ in their colours alone.
      const { violations } = await (colorScheme === 'dark' ? axe.withRules('color-contrast') : axe).analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect
        .soft(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 150)}`)))
        .toEqual([]);
    };
    for (const [example, ...tabs] of [
      ['A chain with an absorbing state', 'Steady state', 'Absorption', 'Matrix'],
      [
        'One repairable component',
        'Rewards',
        'Distributions',
        'Dependability',
        'Passage times',
        'Working',
        'What if',
        'Play',
      ],
      ['Fork', 'State space', 'Structure'],
      ['A database: fault tree', 'Cut sets', 'Failures'],
      ['Queues in tandem', 'Queue length'],
    ]) {
      await app.start(example);
      await check();
      // The views share their colours, so the first of each model stands for the rest in the dark theme.
      for (const tab of colorScheme === 'dark' ? tabs.slice(0, 1) : tabs) {
        await app.tab(tab);
        await check('.results');
      }
    }
    await app.ask('mean time');
    await expect(page.getByRole('option').first()).toBeAttached();
    await check();
    await page.keyboard.press('Escape');
    for (const [menu, item] of [
      ['File', 'Share'],
      ['File', 'My models'],
      ['Help', 'Find a command'],
      ['Help', 'Keys'],
    ]) {
      await app.menu(menu, item);
      await check('[role=dialog]');
      await page.keyboard.press('Escape');
    }
    await app.button('New').click();
    await check('[role=dialog]:has(.gallery)');
    await app.button('Birth-death chain…').click();
    await check('[role=dialog]:has(input)');
    await page.keyboard.press('Escape');
    await app.menu('View', 'Present');
    await check();
  });
}

test('with reduced motion, tokens do not travel', async ({ app, page }) => {
  await app.start('Fork');
  await app.tab('Play');
  await page.locator('.drawing.lit .grip').first().click();
  const seconds = () =>
    page
      .locator('.traveller')
      .first()
      .evaluate((token) => parseFloat(getComputedStyle(token).animationDuration));
  expect(await seconds()).toBeGreaterThan(0.1);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  expect(await seconds()).toBeLessThan(0.01);
});
