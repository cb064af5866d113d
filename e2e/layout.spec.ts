import type { Page } from '@playwright/test';
import { expect, modelFile, test } from './app';

test.use({ digits: null });

const boxOf = async (page: Page, selector: string) => (await page.locator(selector).boundingBox())!;

/** The parts whose contents are cut off or must be scrolled to, and those that run off the screen. */
const cutOff = (page: Page, selector: string) =>
  page.locator(selector).evaluateAll((parts) =>
    parts.flatMap((part) => {
      const { left, right, top, bottom } = part.getBoundingClientRect();
      const isOnScreen = left >= 0 && top >= 0 && right <= innerWidth && bottom <= innerHeight;
      return isOnScreen && part.scrollWidth <= part.clientWidth + 1 ? [] : [part.className];
    }),
  );

test('on a laptop the drawing has half the window, and nothing moves @charts', async ({ app, page }) => {
  await app.start('One repairable component');
  const canvas = await boxOf(page, '.canvas');
  expect(canvas.width * canvas.height).toBeGreaterThanOrEqual((1366 * 768) / 2);
  await expect(app.measure('Availability')).toHaveText('0.8333');
  await app.tab('Over time');
  for (const part of [app.measure('Availability'), page.getByRole('slider', { name: /λ/ }), page.locator('.chart')])
    await expect(part).toBeInViewport({ ratio: 1 });
  expect((await boxOf(page, '.chart')).height).toBeGreaterThan(240);
  await expect(page.locator('.view-groups button')).toHaveText(['Charts', 'Tables', 'States', 'Working', 'Run']);

  const places = async () => [await app.centre('Up'), await boxOf(page, '.view-groups'), await boxOf(page, '.results')];
  const before = await places();
  for (const view of ['What if', 'Steady state', 'Matrix', 'Working', 'Simulate', 'Play', 'Over time']) {
    await app.tab(view);
    expect(await places()).toEqual(before);
  }
  await page.keyboard.press('w');
  expect((await boxOf(page, '.results')).width).toBe(1366);
  await page.keyboard.press('w');
  await app.node('Down').click();
  expect(await places()).toEqual(before);
});

test('one setting for numbers holds on the drawing, in the answers and in the tables', async ({ app, page }) => {
  await app.start('One repairable component');
  await app.tab('Steady state');
  const expectShown = async (text: string) => {
    await expect(app.node('Up')).toHaveText(`Up${text}`);
    await expect(app.row('Up').getByRole('cell').nth(1)).toHaveText(text);
  };
  await expectShown('0.8333');
  await page.getByLabel('Significant digits').selectOption('2');
  await expectShown('0.83');
  await expect(app.measure('Availability')).toHaveText('0.83');
  await app.button('Fractions').click();
  await expectShown('5/6');
  await app.button('Formulas').click();
  await expect(app.row('Up').getByRole('cell').nth(1)).toHaveText(/^μ ?\/ ?\((λ \+ μ|μ \+ λ)\)$/);

  const method = page.getByText(/\bgth\b/i).filter({ visible: true });
  await expect(method).toHaveCount(0);
  await page.getByRole('group', { name: 'Measure Availability', exact: true }).getByLabel('Method and error').click();
  await expect(method).toBeVisible();
});

test('the tables of dependability and of stations have fractions too', async ({ app }) => {
  await app.start('One repairable component');
  await app.button('Fractions').click();
  await app.tab('Dependability');
  await expect(app.row('Unavailability')).toContainText('1/6');
  // M/M/1/2 with ρ = 1/2 has the probabilities 4/7, 2/7 and 1/7.
  await app.open(modelFile({ kind: 'queues', stations: [{ name: 'q', arrivalRate: 1, rate: 2, capacity: 2 }] }));
  await app.tab('Stations');
  await expect(app.row('q').getByRole('cell')).toHaveText(['q', '3/7', '6/7', '4/7', '1/6', '2/3', '1/7']);
});

test('a notice leaves the drawing free, and My models shows a picture of each', async ({ app, page }) => {
  await app.retype(page.getByLabel('Title'), 'Mine');
  await app.open({ name: 'empty.json', mimeType: 'application/json', buffer: Buffer.from('{') });
  const [notice, canvas] = [await boxOf(page, '.notice'), await boxOf(page, '.canvas')];
  expect(notice.x).toBeGreaterThanOrEqual(canvas.x + canvas.width);
  await app.menu('File', 'My models');
  await expect(page.getByRole('listitem', { name: 'Mine' }).locator('.thumbnail :is(img, svg)')).toBeVisible();
});

test('an example with no numerical solution opens with simulated numbers on it', async ({ app, page }) => {
  await app.start('Priority queue: preemptive-resume');
  // Urgent jobs see an M/M/1 queue with ρ = 0.15, which holds ρ / (1 − ρ) = 0.176 of them.
  await expect(page.locator('.label', { hasText: /^urgent/ })).toContainText(/≈ 0\.1[78]/, { timeout: 40_000 });
});

test.describe('on a projector', () => {
  test.use({ viewport: { width: 1024, height: 768 } });

  test('a 5×5 matrix is whole, a chart is tall, and the panels have no type under 14 px @charts', async ({
    app,
    page,
  }) => {
    await app.start('Machine repair');
    await app.button('Present').click();
    for (const [view, part] of [
      ['Over time', '.chart'],
      ['Matrix', '.table-frame'],
      ['Working', '.equation > div'],
      ['Steady state', '.table-frame'],
    ]) {
      await app.tab(view);
      await expect(page.locator(part).first()).toBeVisible();
      await expect.poll(() => cutOff(page, `${part}, .figure-bar, .results-bar, .answers`)).toEqual([]);
      const small = await page.locator(':is(.header, .answers, .results, .messages) *').evaluateAll((all) =>
        all
          .filter((part) => part.checkVisibility() && !part.closest('.katex'))
          .filter((part) => [...part.childNodes].some((node) => node instanceof Text && node.data.trim()))
          .filter((part) => parseFloat(getComputedStyle(part).fontSize) < 14)
          .map((part) => part.textContent),
      );
      expect(small).toEqual([]);
      if (part === '.chart') expect((await boxOf(page, part)).height).toBeGreaterThan(200);
    }
    await app.button('Only the drawing').click();
    const heights = () =>
      page
        .locator('.canvas text')
        .evaluateAll((all) =>
          all.map((text) => parseFloat(getComputedStyle(text).fontSize) * (text as SVGTextElement).getScreenCTM()!.a),
        );
    await expect.poll(async () => Math.min(...(await heights()))).toBeGreaterThanOrEqual(14);
  });
});

test.describe('on a tablet', () => {
  test.use({ viewport: { width: 820, height: 1180 }, hasTouch: true, isMobile: true });

  test('the drawing has the full width, above the answers and a chart @charts', async ({ app, page }) => {
    expect((await boxOf(page, '.canvas')).width).toBe(820);
    await expect(app.measure('Mean power (W)')).toBeInViewport({ ratio: 1 });
    await expect(page.locator('.chart')).toBeInViewport({ ratio: 1 });
    expect(await cutOff(page, '.header, .results-bar, .figure-bar')).toEqual([]);
  });
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('a link is read, and its slider moved @charts', async ({ app, page }) => {
    await app.start('One repairable component');
    await app.button('Share').tap();
    const link = await page.getByLabel('Text to share').inputValue();
    await page.keyboard.press('Escape');
    await app.start('Continuous-time chain');
    await page.goto('about:blank');
    await page.goto(link);
    await expect(app.node('Up')).toHaveText('Up0.8333');
    expect((await boxOf(page, '.canvas')).width).toBe(390);
    await page.getByRole('slider', { name: /λ/ }).tap({ position: { x: 12, y: 8 } });
    await expect(app.node('Up')).toHaveText(/^Up0\.9/);
    await app.button('Views').tap();
    await expect(app.curves.first()).toBeVisible();
  });

  test('a chain of three states is drawn and solved by taps', async ({ app, page }) => {
    await app.start('Continuous-time chain');
    for (const [name, x, y] of [
      ['a', 80, 200],
      ['b', 310, 200],
      ['c', 195, 350],
    ] as const) {
      await app.button('State').tap();
      await page.touchscreen.tap(x, y);
      await app.type(name);
    }
    for (const [from, to, rate] of ['ab1', 'ca4', 'bc2']) {
      await app.node(from).tap();
      await app.button('Draw an arc from here').tap();
      await app.node(to).tap();
      await app.type(rate);
    }
    // The time in each state of a cycle is in proportion to 1/rate.
    await expect(app.node('a')).toHaveText('a0.5714');
  });

  test('no dialog runs off the screen', async ({ app, page }) => {
    for (const command of [
      'My models',
      'Share',
      'New birth-death',
      'Keys and',
      'Run a SHARPE',
      'Examples',
      'Printable',
    ]) {
      await page.keyboard.press('ControlOrMeta+K');
      await page.getByRole('combobox', { name: /command/i }).fill(command);
      await page.keyboard.press('Enter');
      await expect(page.getByRole('combobox', { name: /command/i })).toBeHidden();
      await expect(page.getByRole('dialog')).toBeVisible();
      expect(await cutOff(page, '[role=dialog]'), command).toEqual([]);
      await page.keyboard.press('Escape');
    }
    await app.field('Ask a question').tap();
    await expect(page.getByRole('listbox', { name: 'Suggestions' })).toBeVisible();
    expect(await cutOff(page, '[role=dialog]')).toEqual([]);
  });
});
