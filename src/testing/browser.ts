/** Enough of a browser for the stores: storage that outlasts a page, and pages that can be opened and closed. */
import { IDBFactory, IDBObjectStore } from 'fake-indexeddb';
import { vi } from 'vitest';
import 'fake-indexeddb/auto';

/** Its items are its own enumerable properties, as those of a real one are. */
class Storage {
  getItem(key) {
    return this[key] ?? null;
  }
  setItem(key, value) {
    this[key] = value;
  }
  removeItem(key) {
    delete this[key];
  }
}

/** Lets IndexedDB finish, without moving the fake clock. */
export async function settle() {
  for (let turn = 0; turn < 100; turn++) await new Promise((resolve) => setImmediate(resolve));
}

export async function pass(milliseconds) {
  await vi.advanceTimersByTimeAsync(milliseconds);
  await settle();
}

export function newBrowser() {
  vi.restoreAllMocks();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
  const channels = new Set();
  class BroadcastChannel {
    constructor() {
      channels.add(this);
    }
    postMessage() {
      for (const other of channels) if (other !== this) other.onmessage();
    }
  }
  const globals = { indexedDB: new IDBFactory(), localStorage: new Storage(), navigator: {}, BroadcastChannel };
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  return { closePages: () => (channels.clear(), vi.clearAllTimers()) };
}

/** Makes every write to IndexedDB fail. Returns what mends it. */
export function fillDatabase() {
  const spy = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
    throw new DOMException('The quota is exceeded.', 'QuotaExceededError');
  });
  return () => spy.mockRestore();
}

const MODULES = [
  'autosave',
  'reopening',
  'document',
  'notices',
  'examples',
  'library/library',
  'libraryActions',
  'backup',
];

/** Starts the app's stores anew. @param isReload keeps the session storage of the page before. */
export async function openPage({ isReload = false } = {}) {
  const events = new EventTarget();
  const addEventListener = events.addEventListener.bind(events);
  vi.stubGlobal('addEventListener', addEventListener);
  vi.stubGlobal('removeEventListener', events.removeEventListener.bind(events));
  vi.stubGlobal('document', { addEventListener });
  if (!isReload) vi.stubGlobal('sessionStorage', new Storage());
  vi.resetModules();
  const page = {};
  for (const name of MODULES) Object.assign(page, await import(/* @vite-ignore */ `../store/${name}.ts`));
  page.startAutosave();
  await page.reopenLast();
  await settle();
  return Object.assign(page, {
    /** Returns false if the page objects. */
    fire: (type, fields = {}) => events.dispatchEvent(Object.assign(new Event(type, { cancelable: true }), fields)),
    model: () => page.useDocument.getState().model,
    status: () => page.useSaved.getState().status,
    notice: () => page.useNotice.getState().notice,
    listed: () => page.useLibrary.getState().models,
    titles: () => page.listed().map(({ title }) => title),
    setTitle: (title) => page.edit((draft) => (draft.title = title)),
  });
}
