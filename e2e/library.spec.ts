import { App, expect, modelFile, test } from './app';

test('models can be renamed, duplicated, deleted and undeleted', async ({ app, page }) => {
  await app.retype(page.getByLabel('Title'), 'First');
  await app.start('M/M/m/K');
  await app.menu('File', 'My models');
  const rows = page.getByRole('dialog').getByRole('listitem');
  await expect(rows).toHaveCount(1);
  await app.button('Duplicate').click();
  await expect(rows).toHaveCount(2);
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
  await other.add(130, 580, 'theirs');
  await other.page.reload();
  await page.bringToFront();
  await app.add(130, 580, 'mine');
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

test('a model that full storage refuses outlasts other openings, and is saved once there is room', async ({
  app,
  page,
  context,
  baseURL,
}) => {
  const session = await context.newCDPSession(page);
  const setQuota = (quotaSize?: number) =>
    session.send('Storage.overrideQuotaForOrigin', { origin: new URL(baseURL!).origin, quotaSize });
  await setQuota(1);
  await app.retype(page.getByLabel('Title'), 'Precious');
  await expect(app.button('Not saved')).toBeVisible();
  await app.start('M/M/m/K');
  await app.open('examples/tmr.sojourn.json');
  await expect(page.getByLabel('Title')).toHaveValue('Triple modular redundancy');

  const asked = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  await (await asked).dismiss();

  await app.button('Not saved').click();
  const row = page.getByRole('listitem', { name: 'Precious' });
  await expect(row).toContainText('Not saved');
  await setQuota();
  await page.getByRole('listitem', { name: 'Triple' }).getByRole('button', { name: 'Delete' }).click();
  await expect(row).not.toContainText('Not saved');
  await page.evaluate(() => localStorage.clear());
  await page.reload();
  await app.menu('File', 'My models');
  await expect(row).toBeVisible();
});

test('models that are too large for local storage are kept, and the same file makes no second copy', async ({
  app,
  page,
}) => {
  const large = (title: string) =>
    modelFile({ kind: 'ctmc', title, description: '.'.repeat(2e6), states: [{ name: 'a' }] });
  for (const title of ['A', 'B', 'C', 'D', 'A']) {
    await app.open(large(title));
    await expect(page.getByLabel('Title')).toHaveValue(title);
    await expect(app.button('Saved in My models')).toBeVisible();
  }
  await page.reload();
  await expect(page.getByLabel('Title')).toHaveValue('A');
  await app.menu('File', 'My models');
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveCount(4);
});

test('an emptied model is restored from an earlier version', async ({ app, page }) => {
  await app.add(130, 580, 'mine');
  // Hiding the page saves at once what would be saved after a pause.
  await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
  await page.waitForFunction(() => !Object.keys(localStorage).some((key) => key.startsWith('sojourn:journal')));
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.press('Delete');
  await app.start('M/M/m/K');
  await page.reload();
  await app.menu('File', 'My models');
  await app.button('Earlier versions').click();
  await app.button('Restore').first().click();
  await expect(app.node('mine')).toBeAttached();
  await expect(app.measure('Mean power (W)')).toHaveText('216.667');
});

test('all models are exported as one file, and imported in another browser', async ({ app, page, browser }) => {
  await app.retype(page.getByLabel('Title'), 'First');
  await app.open('examples/tmr.sojourn.json');
  await expect(page.getByLabel('Title')).toHaveValue('Triple modular redundancy');
  await app.menu('File', 'My models');
  await expect(page.getByRole('dialog')).toContainText('Safari does so after seven days');
  const { name, bytes } = await app.download(() => app.button('Export all').click());

  const other = new App(await browser.newPage());
  await other.page.goto('./');
  await other.open({ name, mimeType: 'application/zip', buffer: bytes });
  await expect(other.page.getByRole('dialog')).toContainText('2 models were added');
  await other.page.getByRole('listitem', { name: 'First' }).getByRole('button', { name: 'Open' }).click();
  await expect(other.measure('Mean power (W)')).toHaveText('216.7');
  await other.page.close();
});

test('a model that another tab has deleted no longer counts as saved', async ({ app, page, context }) => {
  await app.retype(page.getByLabel('Title'), 'Shared');
  await expect(app.button('Saved in My models')).toBeVisible();
  const other = new App(await context.newPage());
  await other.page.goto('./');
  await other.menu('File', 'My models');
  await other.button('Delete').click();
  await expect(app.button('Not saved')).toBeVisible();
  await app.button('Keep it').click();
  await expect(app.button('Saved in My models')).toBeVisible();
});

test('text that is still being typed is in a saved file, and there after a reload', async ({ app, page }) => {
  async function expectKept(startTyping: () => Promise<unknown>, text: string, shown: ReturnType<typeof page.locator>) {
    await startTyping();
    await page.keyboard.press('ControlOrMeta+A');
    await page.keyboard.type(text);
    const { bytes } = await app.download(() => page.keyboard.press('ControlOrMeta+S'));
    expect(bytes.toString()).toContain(`"${text}"`);
    await page.keyboard.type('2');
    await page.reload();
    await expect(shown).toBeAttached();
  }
  await expectKept(() => app.field('Measure name').first().click(), 'watts', app.measure('watts2'));
  await expectKept(() => app.node('HH').dblclick(), 'both', app.node('both2'));
  const addNote = async () => {
    await page.getByRole('toolbar').getByRole('button', { name: 'Note' }).click();
    await page.mouse.click(130, 580);
    await expect(page.getByRole('form', { name: 'Edit in place' }).getByRole('textbox')).toBeFocused();
  };
  await expectKept(addNote, 'remark', app.node('remark2'));
});

test('a list in a field that takes one value is still there after a reload', async ({ app, page }) => {
  await app.start('Two classes');
  await app.node('cpu').click();
  await app.retype(app.field('Servers'), '2; 1');
  await page.reload();
  await app.node('cpu').click();
  await expect(app.field('Servers')).toHaveValue('2; 1');
});

test('a damaged entry is reported, and can be downloaded', async ({ app, page }) => {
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
