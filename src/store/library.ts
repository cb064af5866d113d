/** The models that this browser keeps: one entry of local storage each, so that tabs on different models never meet. */
import * as z from 'zod/mini';
import { readModelFile, writeModelFile } from '../model/document/file';
import type { Model } from '../model/document/model';

const PREFIX = 'sojourn:model:';

const ENTRY = z.object({
  title: z.string(),
  kind: z.string(),
  /** In milliseconds since 1970. It also tells a tab whether another has written since. */
  savedAt: z.number(),
  /** The text of a model file. */
  file: z.string(),
});

export type Entry = z.infer<typeof ENTRY> & { id: string };

export function newEntryId(): string {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
}

/** An entry that is damaged still comes back, with its text as the file, so that it can be downloaded. */
export function readEntry(id: string): Entry | undefined {
  let text: string | null = null;
  try {
    text = localStorage.getItem(PREFIX + id);
    return text === null ? undefined : { id, ...ENTRY.parse(JSON.parse(text)) };
  } catch {
    return text === null ? undefined : { id, title: 'Damaged model', kind: '', savedAt: 0, file: text };
  }
}

/** The latest first. */
export function listEntries(): Entry[] {
  try {
    const ids = Object.keys(localStorage).flatMap((key) => (key.startsWith(PREFIX) ? key.slice(PREFIX.length) : []));
    return ids.flatMap((id) => readEntry(id) ?? []).sort((a, b) => b.savedAt - a.savedAt);
  } catch {
    return [];
  }
}

/** Returns false if storage is full or switched off. */
export function putEntry({ id, ...entry }: Entry): boolean {
  try {
    localStorage.setItem(PREFIX + id, JSON.stringify(entry));
    return true;
  } catch {
    return false;
  }
}

export function deleteEntry(id: string): void {
  localStorage.removeItem(PREFIX + id);
}

export function entryOf(id: string, model: Model): Entry {
  const savedAt = Math.max(Date.now(), (readEntry(id)?.savedAt ?? 0) + 1);
  return { id, title: model.title, kind: model.kind, savedAt, file: writeModelFile(model) };
}

/** Throws a ModelError if the entry is damaged, or from a newer Sojourn. */
export function modelIn(entry: Entry): Model {
  return readModelFile(entry.file);
}
