import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { fillDatabase, newBrowser, openPage, pass, settle } from '../testing/browser';

const RELEASE = JSON.parse(readFileSync('e2e/release/storage.json', 'utf8'));

let browser;
beforeEach(() => void (browser = newBrowser()));
afterEach(() => vi.useRealTimers());

async function pageWith(title) {
  const page = await openPage();
  page.setTitle(title);
  await pass(2000);
  return page;
}

async function reload(page) {
  page.fire('pagehide');
  browser.closePages();
  return openPage({ isReload: true });
}

const keys = (prefix) => Object.keys(localStorage).filter((key) => key.startsWith(prefix));
const deleteAll = (page) => page.edit((draft) => Object.assign(draft, { nodes: [], arcs: [] }));

it('saves after a pause, and within three seconds of edits that never pause', async () => {
  const page = await openPage();
  page.setTitle('a');
  await pass(299);
  expect(page.titles()).toEqual([]);
  await pass(1);
  expect([page.titles(), page.status(), keys('sojourn:journal')]).toEqual([['a'], 'saved', []]);
  for (let step = 1; step <= 15; step++) {
    page.setTitle(`step ${step}`);
    await pass(200);
  }
  expect(page.titles()).toEqual(['step 15']);
});

it('keeps the last edit in the journal if the page closes before the database has it', async () => {
  const page = await pageWith('first');
  page.setTitle('last');
  const mend = fillDatabase();
  expect(page.fire('beforeunload')).toBe(true);
  await settle();
  mend();
  const next = await reload(page);
  expect([next.model().title, next.titles(), keys('sojourn:journal')]).toEqual(['last', ['last'], []]);
});

describe('with a full database', () => {
  it('holds every unsaved model, asks before leaving, and saves them once there is room', async () => {
    const page = await openPage();
    const mend = fillDatabase();
    for (const title of ['one', 'two']) {
      page.setTitle(title);
      await pass(300);
      expect([page.status(), page.notice().title]).toEqual(['refused', 'Your work cannot be kept here']);
      page.switchTo(page.EXAMPLES[1].load());
    }
    page.switchTo(page.EXAMPLES[2].load());
    expect(page.notice().title).toBe('2 models are not saved');
    expect(page.fire('beforeunload')).toBe(false);
    await page.openListed(page.listed()[1]);
    expect(page.model().title).toBe('one');

    mend();
    await pass(10_000);
    expect(page.listed().map(({ title, unsaved }) => [title, unsaved])).toEqual([
      ['two', undefined],
      ['one', undefined],
    ]);
    expect([page.status(), page.fire('beforeunload')]).toEqual(['saved', true]);
  });

  it('tries again as soon as a model is deleted', async () => {
    const page = await pageWith('old');
    const mend = fillDatabase();
    page.switchTo(page.EXAMPLES[1].load());
    page.setTitle('new');
    await pass(300);
    mend();
    await page.remove(page.listed().find(({ title }) => title === 'old'));
    expect([page.titles(), page.status()]).toEqual([['new'], 'saved']);
  });

  it.each(['before', 'after'])('makes no copy of a reopened model that is changed %s there is room', async (when) => {
    const first = await pageWith('old');
    const mend = fillDatabase();
    first.setTitle('unsaved');
    await pass(300);
    const page = await reload(first);
    if (when === 'before') page.setTitle('new');
    await pass(300);
    expect(keys('sojourn:journal')).toHaveLength(1);
    mend();
    await pass(10_000);
    if (when === 'after') page.setTitle('new');
    await pass(300);
    expect([page.titles(), page.status()]).toEqual([['new'], 'saved']);
  });

  it('reopens an unsaved model from the journal', async () => {
    fillDatabase();
    const next = await reload(await pageWith('precious'));
    expect([next.model().title, next.status()]).toEqual(['precious', 'refused']);
  });
});

describe('earlier versions', () => {
  it('bring back a model that was emptied, and keep the empty one too', async () => {
    const first = await pageWith('mine');
    deleteAll(first);
    await pass(300);
    const page = await reload(first);
    expect(page.model().nodes).toHaveLength(0);
    await page.restoreVersion(page.listed()[0], page.listed()[0].earlier[0].savedAt);
    await pass(300);
    expect(page.model().nodes).toHaveLength(4);
    expect(JSON.parse(await page.fileOf(page.listed()[0])).states).toHaveLength(4);
    expect(JSON.parse(await page.fileOf(page.listed()[0], page.listed()[0].earlier[0].savedAt)).states).toEqual([]);
  });

  it('include a link or an example that is emptied by its first edit', async () => {
    const page = await openPage();
    deleteAll(page);
    await pass(300);
    const [listed, other] = page.listed();
    expect(other).toBeUndefined();
    expect(JSON.parse(await page.fileOf(listed, listed.earlier[0].savedAt)).states).toHaveLength(4);
  });

  it('are kept every five minutes of work, up to twenty', async () => {
    const page = await pageWith('0');
    for (let minute = 1; minute <= 130; minute++) {
      page.setTitle(String(minute));
      await pass(60_000);
    }
    const times = page.listed()[0].earlier.map(({ savedAt }) => savedAt);
    expect(times).toHaveLength(20);
    for (const [i, time] of times.slice(1).entries()) expect(Math.round((times[i] - time) / 60_000)).toBe(5);
  });
});

it('can undo in a model that was closed and opened again', async () => {
  const page = await pageWith('mine');
  deleteAll(page);
  page.switchTo(page.EXAMPLES[1].load());
  await settle();
  await page.openListed(page.listed()[0]);
  page.undo();
  await pass(300);
  expect([page.model().nodes.length, page.titles()]).toEqual([4, ['mine']]);
});

describe('with two tabs', () => {
  it('keeps both versions of a model that both change', async () => {
    const [first, second] = [await pageWith('shared'), await openPage()];
    for (const title of ['second', 'first', 'second again', 'first again']) {
      (title.startsWith('first') ? first : second).setTitle(title);
      await pass(300);
    }
    expect(first.titles()).toEqual(['first again', 'second again']);
    expect(first.notice().title).toContain('Both versions are kept');
  });

  it.each([false, true])(
    'keeps both versions if both change it while storage is full (reloaded: %s)',
    async (isReloaded) => {
      const first = await pageWith('shared');
      const mend = fillDatabase();
      first.setTitle('first');
      await pass(300);
      let second = await openPage();
      for (const [page, title] of [
        [second, 'second'],
        [first, 'first again'],
      ]) {
        page.setTitle(title);
        await pass(300);
      }
      expect(second.titles()).toEqual(['second']);
      if (isReloaded) {
        second.setTitle('second');
        second.save();
        second = await reload(second);
        expect([second.model().title, second.titles().sort()]).toEqual(['second', ['first again', 'second']]);
      }
      mend();
      await pass(10_000);
      expect(second.titles().sort()).toEqual(['first again', 'second']);
      expect([second.status(), keys('sojourn:journal')]).toEqual(['saved', []]);
    },
  );

  it('offers to keep a model that the other has deleted, when it is closed', async () => {
    const [first, second] = [await pageWith('shared'), await openPage()];
    await second.remove(second.listed()[0]);
    await settle();
    first.switchTo(first.EXAMPLES[1].load());
    first.notice().action.run();
    await settle();
    expect(second.titles()).toEqual(['shared']);
  });

  it('tells one that the other has deleted its model, and saves it again when asked', async () => {
    const [first, second] = [await pageWith('shared'), await openPage()];
    await second.remove(second.listed()[0]);
    await settle();
    expect([first.status(), first.fire('beforeunload')]).toEqual(['deleted', false]);
    first.notice().action.run();
    await settle();
    expect([first.status(), second.titles()]).toEqual(['saved', ['shared']]);
  });
});

describe('the storage of version 1', () => {
  const models = Object.entries(RELEASE.localStorage).filter(([key]) => key.startsWith('sojourn:model:'));
  beforeEach(() => void Object.assign(localStorage, RELEASE.localStorage));

  it('moves to the database to the letter', async () => {
    const page = await openPage();
    const files = await Promise.all(page.listed().map((listed) => page.fileOf(listed)));
    expect(files.sort()).toEqual(models.map(([, text]) => JSON.parse(text).file).sort());
    expect(keys('sojourn:model:')).toEqual([]);
  });

  it('stays where it is, and opens, if the database refuses it', async () => {
    fillDatabase();
    const page = await openPage();
    expect(page.titles().sort()).toEqual(RELEASE.titles.toSorted());
    expect(page.model().title).toBe('Release half-drawn');
    for (const [key, text] of models) expect(localStorage.getItem(key)).toBe(text);
  });

  it('follows an older tab that still writes its keys, and keeps both versions if this tab has changed the model', async () => {
    const page = await openPage();
    const [key, text] = models.find(([, each]) => each.includes('half-drawn'));
    async function writeInOlderTab(title) {
      const { file, kind } = JSON.parse(text);
      await pass(1000);
      const savedAt = Math.max(Date.now(), ...page.listed().map((listed) => listed.savedAt + 1));
      const newValue = JSON.stringify({ title, kind, savedAt, file: file.replace('Release half-drawn', title) });
      localStorage.setItem(key, newValue);
      page.fire('storage', { key, newValue });
      await settle();
    }
    await writeInOlderTab('older');
    expect([page.titles()[0], page.titles().length]).toEqual(['older', 8]);
    await page.openListed(page.listed()[0]);
    page.setTitle('newer');
    await writeInOlderTab('older again');
    expect([page.titles().slice(0, 2), page.titles().length]).toEqual([['older again', 'newer'], 9]);
  });
});

it('does not reopen a model whose last opening never finished, until it is asked to', async () => {
  const page = await pageWith('heavy');
  await page.openListed(page.listed()[0]);
  browser.closePages();
  const next = await openPage();
  expect([next.model().title, next.notice().title]).toEqual([
    'PC and printer',
    '"heavy" did not finish opening last time',
  ]);
  next.notice().action.run();
  await settle();
  await pass(2000);
  browser.closePages();
  expect((await openPage()).model().title).toBe('heavy');
});

it('moves all models to another browser in one file, and adds none twice', async () => {
  Object.assign(localStorage, RELEASE.localStorage);
  const filesOf = async (page) => (await Promise.all(page.listed().map((listed) => page.fileOf(listed)))).sort();
  const source = await openPage();
  const [archive, files] = [await source.packLibrary(), await filesOf(source)];
  newBrowser();
  const target = await openPage();
  expect(await target.unpackLibrary(archive)).toEqual({ added: 8, known: 0 });
  expect(await target.unpackLibrary(archive)).toEqual({ added: 0, known: 8 });
  expect(await filesOf(target)).toEqual(files);
  await expect(target.unpackLibrary(archive.slice(0, 900))).rejects.toThrow('damaged');
});
