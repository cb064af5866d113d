/**
 * Revisions that wait in local storage. IndexedDB may not finish a write while a page closes, so each revision is first
 * written here, at once. The keys under which version 1 of Sojourn keeps its models are read as such revisions too.
 */
import * as z from 'zod/mini';
import { REVISION, type Revision } from './entry';

const JOURNAL = 'sojourn:journal:';
const VERSION_1 = 'sojourn:model:';
/** Local storage holds about 5 million characters for all tabs together. */
const LONGEST_FILE = 1_000_000;

const VERSION_1_ENTRY = z.pick(REVISION, { title: true, kind: true, savedAt: true, file: true });

export interface JournalRecord {
  key: string;
  text: string;
}

export const isVersion1Key = (key: string): boolean => key.startsWith(VERSION_1);

/** Returns nothing if the revision is too large, or local storage is full or switched off. */
export function writeToJournal(revision: Revision): JournalRecord | undefined {
  if (revision.file.length > LONGEST_FILE) return undefined;
  const record = { key: JOURNAL + revision.writer, text: JSON.stringify(revision) };
  try {
    localStorage.setItem(record.key, record.text);
    return record;
  } catch {
    return undefined;
  }
}

/** Leaves a record that has been written again since. */
export function removeFromJournal({ key, text }: JournalRecord): void {
  if (localStorage.getItem(key) === text) localStorage.removeItem(key);
}

/** A record that is damaged still gives a revision, with its text as the file, so that it can be downloaded. */
function revisionIn({ key, text }: JournalRecord): Revision {
  const id = key.replace(VERSION_1, '').replace(JOURNAL, '');
  const origin = { id, writer: `${id}.v1` };
  try {
    const fields = JSON.parse(text);
    return isVersion1Key(key) ? { ...origin, ...VERSION_1_ENTRY.parse(fields) } : REVISION.parse(fields);
  } catch {
    return { ...origin, title: 'Damaged model', kind: '', savedAt: 0, file: text };
  }
}

/** The oldest first. */
export function readJournal(): { revision: Revision; record: JournalRecord }[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(JOURNAL) || isVersion1Key(key))
      .map((key) => ({ key, text: localStorage.getItem(key) ?? '' }))
      .map((record) => ({ record, revision: revisionIn(record) }))
      .sort((a, b) => a.revision.savedAt - b.revision.savedAt);
  } catch {
    return [];
  }
}
