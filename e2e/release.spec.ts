/** What users stored with the first release, which every later one must open whole. The samples were made with it. */
import { readFileSync } from 'node:fs';
import { inflateRawSync } from 'node:zlib';
import { App, expect, test } from './app';

const read = (name: string) => JSON.parse(readFileSync(`e2e/release/${name}`, 'utf8'));
const [STORAGE, LINKS] = [read('storage.json'), read('links.json')];

const STORED_FILES = Object.entries<string>(STORAGE.localStorage).flatMap(([key, text]) =>
  key.startsWith('sojourn:model:') ? JSON.parse(JSON.parse(text).file) : [],
);
const storedFile = (title: string) => STORED_FILES.find((file) => file.title === title);

async function savedFile(app: App) {
  return JSON.parse((await app.download(() => app.menu('File', 'Save as JSON'))).bytes.toString());
}

test('the browser storage opens whole', async ({ app, page }) => {
  await page.evaluate((items) => {
    sessionStorage.clear();
    for (const [key, text] of Object.entries<string>(items)) localStorage.setItem(key, text);
  }, STORAGE.localStorage);
  await page.reload();
  await expect(page.getByLabel('Title')).toHaveValue('Release half-drawn');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  // The samples hold six digits, which is what that release showed.
  await page.getByLabel('Significant digits').selectOption('6');
  await page.reload();
  for (const { title, measure, problem } of STORAGE.models) {
    await app.menu('File', 'My models');
    await expect(page.getByRole('dialog').getByRole('listitem')).toHaveCount(STORAGE.titles.length);
    await page.getByRole('listitem', { name: title }).getByRole('button', { name: 'Open' }).click();
    if (measure) await expect(app.measure(measure.name)).toHaveText(measure.shown);
    else await expect(app.problems).toContainText(problem);
    expect(await savedFile(app)).toEqual(storedFile(title));
  }
  await app.menu('File', 'Run a SHARPE script');
  await expect(page.getByRole('dialog').getByRole('textbox')).toHaveValue(STORAGE.localStorage['sojourn:script']);
});

for (const { form, title, tab, presenting, measure, fragment } of LINKS)
  test(`a link opens whole: ${form}, ${title}`, async ({ app, page }) => {
    await page.goto('about:blank');
    await page.goto(`./#${fragment}`);
    await expect(page.getByRole('tab', { name: tab, includeHidden: true })).toHaveAttribute('aria-selected', 'true');
    await expect(page.getByRole('complementary', { name: /parameters/i })).toContainText(measure.shown);
    await expect(page.locator('.app.presenting')).toHaveCount(Number(presenting));
    const { model } = JSON.parse(inflateRawSync(Buffer.from(/=([\w-]+)/.exec(fragment)![1], 'base64url')).toString());
    if (!presenting) expect(await savedFile(app)).toEqual(model);
  });

for (const [name, { title, measure }] of Object.entries<(typeof LINKS)[0]>(STORAGE.pictures))
  test(`${name} opens whole`, async ({ app }) => {
    await app.open(`e2e/release/${name}`);
    await expect(app.measure(measure.name)).toHaveText(measure.shown);
    expect(await savedFile(app)).toEqual(storedFile(title));
  });

test('an embed opens although its = and & are escaped, and stores nothing', async ({ browser }) => {
  const { fragment, measure } = LINKS.find(({ embedded }) => embedded);
  const page = await browser.newPage({ serviceWorkers: 'allow' });
  await page.goto(`./#${encodeURIComponent(fragment)}`);
  const shown = Number(measure.shown).toPrecision(4);
  await expect(page.getByRole('complementary', { name: /parameters/i })).toContainText(shown);
  await new App(page).tab('Queue length');
  await page.getByRole('slider').first().press('ArrowRight');
  await expect(page.getByRole('complementary', { name: /parameters/i })).not.toContainText(shown);
  const stored = await page.evaluate(async () => [
    ...Object.keys({ ...localStorage, ...sessionStorage }),
    ...(await indexedDB.databases()),
    ...(await navigator.serviceWorker.getRegistrations()).map(({ scope }) => scope),
  ]);
  expect(stored).toEqual([]);
  await page.close();
});
