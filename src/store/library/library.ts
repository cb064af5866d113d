/** My models: what the database holds, and the revisions that still wait to be written to it. */
import { create } from 'zustand';
import {
  conflictId,
  putModelBack,
  readEntries,
  readFile,
  removeModel,
  writeRevision,
  type StoredModel,
} from './database';
import type { Entry, Revision } from './entry';
import { isVersion1Key, readJournal, removeFromJournal, writeToJournal, type JournalRecord } from './journal';

const RETRY_MS = 10_000;

/** A model as it is listed. */
export interface ListedModel extends Omit<Entry, 'shrank'> {
  /** Its latest revision, if the database has refused that. */
  unsaved?: Revision;
}

interface Waiting {
  revision: Revision;
  record?: JournalRecord;
  refused: boolean;
}

interface LibraryState {
  /** The latest first. */
  models: ListedModel[];
  /** Whether the browser has promised not to clear its storage unasked. */
  isPersistent: boolean;
}

export const useLibrary = create<LibraryState>(() => ({ models: [], isPersistent: false }));

/** By writer: a tab's newer revision takes the place of its older one. */
const waiting = new Map<string, Waiting>();
const listeners = new Set<(revision: Revision, entry: Entry) => void>();
let entries: Entry[] = [];
let otherTabs: BroadcastChannel | undefined;
let latestWrite = Promise.resolve();
let retryTimer: ReturnType<typeof setTimeout> | undefined;
let hasAskedToPersist = false;

async function refresh(): Promise<void> {
  entries = await readEntries().catch(() => entries);
  const refused = [...waiting.values()].flatMap(({ revision, refused }) => (refused ? revision : []));
  const latest = new Map(refused.map((revision) => [revision.id, revision]));
  const unsaved = [...latest.values()].map((revision): ListedModel => {
    const stored = entries.find(({ id }) => id === revision.id);
    return { ...revision, length: revision.file.length, earlier: stored?.earlier ?? [], unsaved: revision };
  });
  const models = [...unsaved, ...entries.filter(({ id }) => !latest.has(id))];
  useLibrary.setState({ models: models.sort((a, b) => b.savedAt - a.savedAt) });
}

async function write(item: Waiting): Promise<void> {
  const { revision, record } = item;
  const entry = await writeRevision(revision);
  // A model of version 1 leaves its old key only once its copy has been read back.
  if (record && (!isVersion1Key(record.key) || (await readFile(entry.id, revision.savedAt)) === revision.file))
    removeFromJournal(record);
  if (waiting.get(revision.writer) === item) waiting.delete(revision.writer);
  for (const listener of listeners) listener(revision, entry);
}

/** Writes all that is waiting, and tries again later what the database refuses. It never rejects. */
export function writeWaiting(): Promise<void> {
  return (latestWrite = latestWrite.then(async () => {
    const items = [...waiting.values()];
    for (const item of items) await write(item).catch(() => (item.refused = true));
    await refresh();
    if (items.some((item) => waiting.get(item.revision.writer) !== item)) otherTabs?.postMessage('changed');
    clearTimeout(retryTimer);
    if (waiting.size > 0) retryTimer = setTimeout(writeWaiting, RETRY_MS);
  }));
}

function askToPersist(): void {
  if (hasAskedToPersist) return;
  hasAskedToPersist = true;
  navigator.storage?.persist?.().then(
    (isPersistent) => useLibrary.setState({ isPersistent }),
    () => {},
  );
}

/** What other writers have waiting for the same entry, apart from the version that the revision is based on. */
function othersWaiting({ id, writer, basedOn }: Revision): Waiting[] {
  return [...waiting.values()].filter(
    ({ revision }) => revision.id === id && revision.writer !== writer && revision.savedAt !== basedOn,
  );
}

/**
 * The revision is in the journal, if it fits, before this returns. It takes the place of the unsaved revision that its
 * work started from. If that came from a tab that is still open, the tab has its own copy.
 */
export function store(revision: Revision): Promise<void> {
  const replaced = othersWaiting(revision).filter(({ refused }) => refused);
  const refused = replaced.length > 0 || (waiting.get(revision.writer)?.refused ?? false);
  const record = writeToJournal(revision);
  waiting.set(revision.writer, { revision, record, refused });
  for (const earlier of replaced) {
    waiting.delete(earlier.revision.writer);
    if (record && earlier.record && !isVersion1Key(earlier.record.key)) removeFromJournal(earlier.record);
  }
  askToPersist();
  return writeWaiting();
}

export function onStored(listener: (revision: Revision, entry: Entry) => void): void {
  listeners.add(listener);
}

/** Whether closing the page now would lose a revision, or leave one that only the journal holds. */
export function hasUnsavedRevisions(): boolean {
  return [...waiting.values()].some(({ record, refused }) => !record || (refused && !isVersion1Key(record.key)));
}

/** @param savedAt names an earlier version. */
export async function fileOf(model: ListedModel, savedAt?: number): Promise<string> {
  if (model.unsaved && savedAt === undefined) return model.unsaved.file;
  const file = await readFile(model.id, savedAt ?? model.savedAt);
  if (file === undefined) throw new Error('Another tab has just changed or deleted it.');
  return file;
}

/** The model whose latest version is exactly this file, if there is one. */
export async function findIdentical(file: string): Promise<ListedModel | undefined> {
  for (const model of useLibrary.getState().models)
    if (model.length === file.length && (await fileOf(model).catch(() => '')) === file) return model;
  return undefined;
}

/** Returns what brings the model back. */
export async function deleteModel({ id }: ListedModel): Promise<() => Promise<void>> {
  await latestWrite;
  const unsaved = [...waiting.values()].filter(({ revision }) => revision.id === id);
  const removed: StoredModel | undefined = entries.some((entry) => entry.id === id) ? await removeModel(id) : undefined;
  for (const { revision, record } of unsaved) {
    waiting.delete(revision.writer);
    if (record) removeFromJournal(record);
  }
  otherTabs?.postMessage('changed');
  await writeWaiting();
  return async () => {
    if (removed) await putModelBack(removed);
    otherTabs?.postMessage('changed');
    await Promise.all([...unsaved.map(({ revision }) => store(revision)), writeWaiting()]);
  };
}

/** Where two tabs have unsaved work on one model, each gets an entry of its own. */
function takeOverJournal(): Promise<void> {
  for (const { revision, record } of readJournal()) {
    const known = waiting.get(revision.writer)?.revision;
    if (known && known.savedAt > revision.savedAt) continue;
    const id = known?.id ?? (othersWaiting(revision).length > 0 ? conflictId(revision) : revision.id);
    waiting.set(revision.writer, { revision: { ...revision, id }, record, refused: false });
  }
  return writeWaiting();
}

/** Reads the library, finishes the writes of pages that have closed, and follows other tabs from then on. */
export function startLibrary(): Promise<void> {
  otherTabs = new BroadcastChannel('sojourn:library');
  // Another tab may have made room, so what was refused is tried again.
  otherTabs.onmessage = writeWaiting;
  addEventListener('pageshow', ({ persisted }) => persisted && void writeWaiting());
  addEventListener('storage', ({ key, newValue }) => key && newValue && isVersion1Key(key) && void takeOverJournal());
  navigator.storage?.persisted?.().then(
    (isPersistent) => useLibrary.setState({ isPersistent }),
    () => {},
  );
  return takeOverJournal();
}
