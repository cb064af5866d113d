import { App, expect, test } from './app';

test('a slider moves the results, beside pinned curves, as one undo step @charts', async ({ app, page }) => {
  await app.start('One repairable component');
  await expect(app.curves).toHaveCount(2);
  await app.button('Pin these curves to compare').click();
  const box = (await app.field('Slider for λ').boundingBox())!;
  await app.drag({ x: box.x + box.width / 2, y: box.y + box.height / 2 }, { x: box.x + box.width + 20, y: box.y });
  await expect(app.field('Value of λ')).toHaveValue('1');
  await expect(app.node('Up')).toContainText('0.333333');
  await expect(app.curves).toHaveCount(4);
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(app.field('Value of λ')).toHaveValue('0.1');
});

test('a slider for a count takes whole steps', async ({ app }) => {
  await app.start('M/M/m/K');
  await app.field('Slider for K').press('ArrowRight');
  await expect(app.status).toContainText('7 states');
});

test('the time slider shows π(t) on the drawing, and plays to the steady state @charts', async ({ app, page }) => {
  await app.start('One repairable component');
  await app.retype(page.getByLabel('Until'), '120');
  await expect(page.locator('.xtick').last()).toHaveText('120');
  const slider = page.getByLabel('Time shown on the drawing');
  await slider.press('Home');
  await slider.press('ArrowRight');
  await expect(page.locator('.legend').first()).toHaveText('At time 1');
  await expect(app.node('Up')).toContainText('0.924802');
  await expect(page.locator('.shapelayer path')).toHaveCount(1);
  await app.button('Play on the drawing').click();
  await expect(slider).toHaveAttribute('aria-valuetext', 't = ∞', { timeout: 40_000 });
  await expect(app.node('Up')).toContainText('0.833333');
});

test('a presentation hides and reveals its results, and cannot be drawn on', async ({ app, page }) => {
  await app.button('Present').click();
  await expect(page.getByRole('toolbar')).toBeHidden();
  await page.mouse.dblclick(60, 200);
  await app.button('Hide the results').click();
  await expect(page.locator('body')).not.toContainText(/216\.667|0\.416667/);
  await page.keyboard.press('r');
  await expect(app.measure('Mean power (W)')).toHaveText('216.667');
  await app.button('Back to editing').click();
  await expect(app.button('Undo')).toBeDisabled();
});

test('a link carries the model and the view, and leaves the work of whoever opens it alone', async ({
  app,
  page,
  browser,
  baseURL,
}) => {
  await app.start('M/M/m/K');
  await app.tab('Steady state');
  await app.button('Share').click();
  await expect(page.getByRole('dialog')).toContainText('opens only on this computer');
  const link = await page.getByLabel('Text to share').inputValue();
  await app.retype(page.getByLabel('Public address'), 'example.org/markov/');
  await expect(page.getByLabel('Text to share')).toHaveValue(link.replace(baseURL!, 'https://example.org/markov/'));

  const student = new App(await browser.newPage());
  await student.page.goto(baseURL!);
  await student.retype(student.page.getByLabel('Title'), 'My homework');
  await student.page.goto(link);
  await expect(student.row('queue')).toContainText('1.423');
  await student.page.goto(link.slice(0, -40));
  await expect(student.page.getByRole('alert')).toContainText('The link is damaged');
  await student.menu('File', 'My models');
  await expect(student.page.getByRole('listitem', { name: 'My homework' })).toBeVisible();
  await student.page.close();
});

test('the embed form runs in a frame, and stores nothing', async ({ app, page, context }) => {
  await app.start('One repairable component');
  await app.button('Share').click();
  await app.button('Embed in a page').click();
  await expect(page.getByLabel('Text to share')).toHaveValue(/^<iframe/);
  const course = await context.newPage();
  await course.route('**/course.html', async (route) =>
    route.fulfill({ contentType: 'text/html', body: await page.getByLabel('Text to share').inputValue() }),
  );
  await course.goto('./course.html');
  const frame = course.frameLocator('iframe');
  await frame.getByLabel('Slider for λ').press('End');
  await expect(frame.getByRole('group', { name: 'Measure Availability', exact: true })).toContainText('0.333333');
  await course.reload();
  expect(await course.evaluate(() => Object.keys(localStorage).filter((key) => key.includes('model')))).toEqual([]);
});

test.describe('after the first visit', () => {
  test.use({ serviceWorkers: 'allow' });

  test('the app works offline, under a policy that names no other host @charts', async ({ app, page, context }) => {
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await context.setOffline(true);
    await page.reload();
    await app.start('Fork and join');
    await expect(app.curves).toHaveCount(9);
    const policy = await page.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
    expect(policy).toMatch(/^default-src 'self';/);
    expect(policy).not.toMatch(/http|\*|'unsafe-eval'/);
  });

  test('other pages under the folder of the app are left to the server @charts', async ({ app, page, context }) => {
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await context.route('**/notes/week1.html', (route) =>
      route.fulfill({ contentType: 'text/html', body: '<link rel="icon" href="data:,">Week one' }),
    );
    await page.goto('notes/week1.html');
    await expect(page.getByText('Week one')).toBeVisible();
    await context.setOffline(true);
    await page.goto('./?from=course');
    await expect(app.node('HH')).toBeVisible();
  });
});
