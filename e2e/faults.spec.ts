import { expect, test, type Page } from '@playwright/test';
import { App } from './app';

test.use({ serviceWorkers: 'block' });

test('a worker that dies leaves the model whole, and the next edit is solved', async ({ page, context }) => {
  const app = new App(page);
  await context.route(/solver\.worker/, (route) =>
    route.fulfill({ contentType: 'text/javascript', body: 'throw new Error("gone")' }),
  );
  await page.goto('./');
  await expect(app.problems).toContainText('Your model is unharmed');
  await context.unrouteAll();
  await app.addMeasure('steady(power)');
  await expect(app.measure('steady(power)')).toHaveText('216.7');
});

test('a view that fails leaves the rest working, and comes back', async ({ page }) => {
  const app = new App(page);
  await page.goto('./');
  await expect(app.status).toContainText('solved in');
  await page.evaluate(() => {
    const { createElement } = Document.prototype;
    document.createElement = (tag) => {
      if (tag === 'table') throw new Error('no tables');
      return createElement.call(document, tag);
    };
  });
  await app.tab('Matrix');
  await expect(page.getByRole('alert')).toContainText('This view failed (no tables)');
  const { bytes } = await app.download(() => app.button('Save as JSON').click());
  expect(JSON.parse(bytes.toString()).states).toHaveLength(4);
  await page.evaluate(() => delete document.createElement);
  await app.button('Try again').click();
  await expect(page.getByRole('table', { name: 'Generator Q' })).toBeVisible();
});

test.describe('a part that cannot be fetched', () => {
  async function without(part: RegExp, page: Page) {
    await page.route(part, (route) => route.abort());
    await page.goto('./');
    const app = new App(page);
    await expect(app.status).toContainText('solved in');
    await app.retype(page.getByLabel('Title'), 'Mine');
    return app;
  }

  test('leaves the app standing if it is a dialog, and is fetched at the next try', async ({ page }) => {
    const app = await without(/ShareDialog/, page);
    await app.button('Share').click();
    await expect(page.getByRole('alert')).toContainText('could not be fetched');
    await expect(app.node('HH')).toBeVisible();
    await app.button('Close').click();
    await app.button('Share').click();
    await page.unrouteAll();
    await app.button('Try again').click();
    await expect(page.getByLabel('Text to share')).toHaveValue(/#v1=/);
    await expect(page).toHaveTitle(/^Mine/);
  });

  test('is fetched at the next try if it is a view, but the page is not reloaded while offline', async ({
    page,
    context,
  }) => {
    const app = await without(/MatrixEditor/, page);
    await app.tab('Matrix');
    await context.setOffline(true);
    const probe = page.waitForEvent('requestfailed', (request) => request.method() === 'HEAD');
    await app.button('Try again').click();
    await probe;
    await expect(app.node('HH')).toBeVisible();
    await context.setOffline(false);
    await page.unrouteAll();
    await app.button('Try again').click();
    await expect(page.getByRole('table', { name: 'Generator Q' })).toBeVisible();
  });

  test('is reported if an export needs it @charts', async ({ page }) => {
    const app = await without(/assets\/picture/, page);
    await app.menu('Export', 'Export diagram as SVG');
    await expect(page.getByRole('alert')).toContainText('could not be fetched');
    await page.unrouteAll();
    await Promise.all([page.waitForEvent('load'), app.button('Reload').click()]);
    expect((await app.download(() => app.menu('Export', 'Export diagram as SVG'))).name).toBe('Mine.svg');
  });
});

test('a slow file shows its progress, and gives way to what is opened meanwhile', async ({ page, context }) => {
  const app = new App(page);
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  await context.route(/assets\/openFile/, (route) => held.then(() => route.continue()).catch(() => {}));
  await page.goto('./');
  await app.open('examples/tmr.sojourn.json');
  await expect(page.getByText('Opening "tmr.sojourn.json"…')).toBeVisible();
  await app.start('M/M/m/K');
  release();
  // Only the worker that solves the model is left, so nothing can arrive later.
  await expect.poll(() => page.workers().length).toBe(1);
  await expect(page.getByText('Opening')).toBeHidden();
  await expect(page.getByLabel('Title')).toHaveValue('M/M/m/K queue');
});

test('a full matrix of 70 states is drawn whole and solved', async ({ page }) => {
  const app = new App(page);
  await page.goto('./');
  const rows = Array.from({ length: 70 }, (_, i) => Array.from({ length: 70 }, (_, j) => (i === j ? -69 : 1)));
  await app.open({ name: 'full.csv', mimeType: 'text/csv', buffer: Buffer.from(rows.join('\n')) });
  await expect(page.locator('.arc[aria-label]')).toHaveCount(70 * 69, { timeout: 60_000 });
  await expect(app.node('70')).toContainText('0.01429');
});

test('a model whose opening froze the page is not opened again unasked', async ({ page, context }) => {
  const app = new App(page);
  await page.goto('./');
  await app.open('examples/tmr.sojourn.json');
  await expect(app.button('Saved in My models')).toBeVisible();
  await page.goto('about:blank');
  // This page opens the model, and then runs no timer and hears no event, as a frozen one.
  const frozen = await context.newPage();
  await frozen.addInitScript(() => Object.assign(window, { setTimeout() {}, addEventListener() {} }));
  await frozen.goto('./');
  await expect(frozen.getByLabel('Title')).toHaveValue('Triple modular redundancy');
  await page.goto('./');
  await expect(page.getByRole('alert')).toContainText('did not finish opening');
  await expect(page.getByLabel('Title')).toHaveValue('PC and printer');
  await app.button('Open it anyway').click();
  await expect(page.getByLabel('Title')).toHaveValue('Triple modular redundancy');
});

test('Share copies its link where the page has no clipboard, and says so if it cannot', async ({ page }) => {
  const app = new App(page);
  await page.addInitScript(() => delete Navigator.prototype.clipboard);
  await page.goto('./');
  await app.button('Share').click();
  await app.button('Copy').click();
  await expect(app.button('Copied')).toBeVisible();
  await page.getByText('Lecture link').click();
  await page.evaluate(() => (document.execCommand = () => false));
  await app.button('Copy').click();
  await expect(page.getByRole('alert')).toContainText('did not allow copying');
  await page.keyboard.press('Escape');
  await page.getByLabel('Title').fill('');
  await page.keyboard.press('ControlOrMeta+V');
  await expect(page.getByLabel('Title')).toHaveValue(/#v1=/);
});
