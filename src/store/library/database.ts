/** The models that this browser keeps, in IndexedDB. Each has an entry, and a file for each of its versions. */
import { openDB, type DBSchema, type IDBPDatabase, type IDBPObjectStore } from 'idb';
import { nextEntry, type Entry, type Revision } from './entry';

interface Schema extends DBSchema {
  entries: { key: string; value: Entry };
  files: { key: [id: string, savedAt: number]; value: string };
}

/** A model with all its versions, as it is held while its deletion can be undone. */
export interface StoredModel {
  entry: Entry;
  files: [savedAt: number, file: string][];
}

type Store<Name extends 'entries' | 'files'> = IDBPObjectStore<Schema, ['entries', 'files'], Name, 'readwrite'>;

let connection: Promise<IDBPDatabase<Schema>> | undefined;

/** A connection that fails or is closed is made anew for the next use. */
function database(): Promise<IDBPDatabase<Schema>> {
  const forget = (): void => (connection = undefined);
  if (connection) return connection;
  const opening = openDB<Schema>('sojourn', 1, {
    upgrade(created) {
      created.createObjectStore('entries', { keyPath: 'id' });
      created.createObjectStore('files');
    },
    blocking() {
      void opening.then((open) => open.close());
      forget();
    },
    terminated: forget,
  });
  opening.catch(forget);
  return (connection = opening);
}

/** Runs some writes as one transaction, so that a failure leaves nothing half done. */
async function writing<T>(
  steps: (stores: { entries: Store<'entries'>; files: Store<'files'> }) => Promise<T>,
): Promise<T> {
  const transaction = (await database()).transaction(['entries', 'files'], 'readwrite');
  const written = steps({ entries: transaction.objectStore('entries'), files: transaction.objectStore('files') });
  const aborted = written.catch(() => transaction.abort());
  const [result] = await Promise.all([written, aborted, transaction.done]);
  return result;
}

const versionsOf = (entry: Entry): number[] => [entry, ...entry.earlier].map(({ savedAt }) => savedAt);

/** Where a revision goes if another tab has changed its model meanwhile. */
export const conflictId = ({ id, writer }: Pick<Revision, 'id' | 'writer'>): string => `${id}+${writer}`;

export const isConflictId = (id: string): boolean => id.includes('+');

export const readEntries = async (): Promise<Entry[]> => (await database()).getAll('entries');

export const readFile = async (id: string, savedAt: number): Promise<string | undefined> =>
  (await database()).get('files', [id, savedAt]);

/** Returns the entry that holds the revision. Writing a revision twice is the same as writing it once. */
export function writeRevision(revision: Revision): Promise<Entry> {
  const { writer, savedAt, basedOn, file } = revision;
  return writing(async ({ entries, files }) => {
    let { id } = revision;
    let stored = await entries.get(id);
    for (; stored; stored = await entries.get((id = conflictId({ id, writer })))) {
      if (stored.writer === writer) {
        if (stored.savedAt >= savedAt) return stored;
        break;
      }
      if (versionsOf(stored).includes(savedAt) && (await files.get([id, savedAt])) === file) return stored;
      if (stored.savedAt === basedOn) break;
    }
    const entry = nextEntry(stored, { ...revision, id });
    for (const old of stored ? versionsOf(stored) : [])
      if (!versionsOf(entry).includes(old)) await files.delete([id, old]);
    await files.put(file, [id, savedAt]);
    await entries.put(entry);
    return entry;
  });
}

export function removeModel(id: string): Promise<StoredModel | undefined> {
  return writing(async ({ entries, files }) => {
    const entry = await entries.get(id);
    if (!entry) return undefined;
    const removed: StoredModel = { entry, files: [] };
    for (const savedAt of versionsOf(entry)) {
      removed.files.push([savedAt, (await files.get([id, savedAt])) ?? '']);
      await files.delete([id, savedAt]);
    }
    await entries.delete(id);
    return removed;
  });
}

/** If another tab has saved the model again since it was removed, that stays as it is. */
export function putModelBack({ entry, files: versions }: StoredModel): Promise<void> {
  return writing(async ({ entries, files }) => {
    if (await entries.get(entry.id)) return;
    for (const [savedAt, file] of versions) await files.put(file, [entry.id, savedAt]);
    await entries.put(entry);
  });
}
