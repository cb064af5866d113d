import { expect, test } from '@playwright/test';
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
  await expect(app.measure('steady(power)')).toHaveText('216.667');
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
