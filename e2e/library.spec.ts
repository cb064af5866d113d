import { App, expect, test } from './app';

test('models can be renamed, duplicated, deleted and undeleted', async ({ app, page }) => {
  await app.retype(page.getByLabel('Title'), 'First');
  await app.menu('Examples', 'M/M/m/K');
  await app.menu('File', 'My models');
  const rows = page.getByRole('dialog').getByRole('listitem');
  await expect(rows).toHaveCount(1);
  await app.button('Duplicate').click();
  await app.retype(rows.first().getByLabel('Title'), 'Second');
  await rows.last().getByRole('button', { name: 'Delete' }).click();
  await expect(rows.last()).toContainText('"First" was deleted.');
  await rows.last().getByRole('button', { name: 'Undo' }).click();

  await page.reload();
  await expect(page.getByLabel('Title')).toHaveValue('M/M/m/K queue');
  await app.menu('File', 'My models');
  await expect(rows).toHaveCount(2);
  await page.getByRole('listitem', { name: 'Second' }).getByRole('button', { name: 'Open' }).click();
  await expect(app.measure('Mean power (W)')).toHaveText('216.667');
});

test('two tabs on one model keep both versions', async ({ app, page, context }) => {
  await app.retype(page.getByLabel('Title'), 'Shared');
  await expect(app.button('Saved in My models')).toBeVisible();
  const other = new App(await context.newPage());
  await other.page.goto('./');
  await expect(other.page.getByLabel('Title')).toHaveValue('Shared');
  await other.add(200, 380, 'theirs');
  await other.page.reload();
  await page.bringToFront();
  await app.add(200, 380, 'mine');
  await expect(page.getByText('Both versions are kept')).toBeVisible();
  for (const [tab, name] of [
    [app, 'mine'],
    [other, 'theirs'],
  ] as const) {
    await tab.page.reload();
    await expect(tab.node(name)).toBeAttached();
    await expect(tab.page.locator('.react-flow__node')).toHaveCount(5);
  }
});

test('full storage is reported, with a download', async ({ app, page }) => {
  await page.evaluate(() => {
    for (let size = 1 << 22, i = 0; size >= 1; i++) {
      try {
        localStorage.setItem(`filler${i}`, 'x'.repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await app.retype(page.getByLabel('Title'), 'Precious');
  await expect(app.button('Not saved')).toBeVisible();
  await app.menu('File', 'New stochastic Petri net');
  const { name, bytes } = await app.download(() => app.button('Save it to a file').click());
  expect([name, JSON.parse(bytes.toString()).states.length]).toEqual(['Precious.sojourn.json', 4]);
});

test('a damaged entry is reported and left in place', async ({ app, page }) => {
  await page.evaluate(() => localStorage.setItem('sojourn:model:abc', '{"file": "cut sh'));
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('could not be read');
  expect((await app.download(() => app.button('Download it').click())).bytes.toString()).toBe('{"file": "cut sh');
  await expect(app.measure('Mean power (W)')).toHaveText('216.667');
});

test('a deleted model comes back after the list was closed, and opens again', async ({ app, page }) => {
  await app.retype(page.getByLabel('Title'), 'Precious');
  await app.menu('File', 'My models');
  await app.button('Delete').click();
  await page.keyboard.press('Escape');
  await expect(page.locator('.react-flow__node')).toHaveCount(0);
  await app.menu('File', 'My models');
  await page.getByRole('dialog').getByRole('button', { name: 'Undo' }).click();
  await page.keyboard.press('Escape');
  await expect(app.measure('Mean power (W)')).toHaveText('216.667');
});
