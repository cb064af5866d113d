/** Ties the open model to its entry in the library. Nothing that is opened ever takes another model's entry. */
import { create } from 'zustand';
import { readModelFile, writeModelFile } from '../model/document/file';
import type { Model } from '../model/document/model';
import { open, useDocument } from './document';
import { downloadModelFile } from './download';
import { firstExample } from './firstExample';
import { entryOf, listEntries, modelIn, newEntryId, putEntry, readEntry, type Entry } from './library';
import { notify } from './notices';

/** What this tab has open, for a reload: the id of an entry, or the text of a model that has no entry yet. */
const TAB_KEY = 'sojourn:open';
const DELAY_MS = 300;

interface SavedState {
  /** The entry as this tab last read or wrote it. An example gets one at its first edit. */
  entry?: Pick<Entry, 'id' | 'savedAt'>;
  failed: boolean;
}

export const useSaved = create<SavedState>(() => ({ failed: false }));

let timer: ReturnType<typeof setTimeout> | undefined;

function remember(text: string): void {
  try {
    sessionStorage.setItem(TAB_KEY, text);
  } catch {
    // A reload then opens the latest entry.
  }
}

function warnUnsaved(title: string, model: Model): void {
  const action = { label: 'Save it to a file', run: () => downloadModelFile(writeModelFile(model), model.title) };
  notify({ title, lines: ["This browser's storage is full or switched off."], warning: true, action });
}

function save(): void {
  const { model } = useDocument.getState();
  const { entry: known, failed } = useSaved.getState();
  const stored = known && readEntry(known.id);
  const overtaken = stored !== undefined && stored.savedAt !== known?.savedAt;
  const entry = entryOf(known && !overtaken ? known.id : newEntryId(), model);
  if (!putEntry(entry)) {
    if (!failed) warnUnsaved('Your work cannot be kept here', model);
    return useSaved.setState({ failed: true });
  }
  if (overtaken)
    notify({ title: 'Another tab changed this model too. Both versions are kept, under File → My models.' });
  remember(entry.id);
  useSaved.setState({ entry: { id: entry.id, savedAt: entry.savedAt }, failed: false });
}

/** Writes what is waiting to be written. */
export function flush(): void {
  if (timer === undefined) return;
  clearTimeout(timer);
  timer = undefined;
  save();
}

/** @param from its entry, `'file'` to give it one now, or nothing to wait for its first edit. */
export function switchTo(model: Model, from?: Entry | 'file'): void {
  flush();
  if (useSaved.getState().failed) warnUnsaved('The model that you closed is not saved', useDocument.getState().model);
  else notify(undefined);
  open(model);
  useSaved.setState({ entry: from === 'file' ? undefined : from, failed: false });
  if (from === 'file') save();
  else remember(from?.id ?? writeModelFile(model));
}

export function openEntry(entry: Entry): void {
  try {
    switchTo(modelIn(entry), entry);
  } catch (error) {
    const action = { label: 'Download it', run: () => downloadModelFile(entry.file, entry.title) };
    notify({
      title: 'A model that this browser kept could not be read',
      lines: [(error as Error).message],
      warning: true,
      action,
    });
  }
}

function restore(): void {
  open(firstExample());
  let remembered = '';
  try {
    remembered = sessionStorage.getItem(TAB_KEY) ?? '';
    if (remembered.startsWith('{')) return open(readModelFile(remembered));
  } catch {
    // That was only an example or an empty canvas.
  }
  const entry = readEntry(remembered) ?? listEntries().at(0);
  if (entry) openEntry(entry);
}

/** Opens what this tab had open, or else the latest model or the first example, and keeps each change from then on. */
export function startAutosave(): void {
  restore();
  useDocument.subscribe((state, previous) => {
    if (state.model === previous.model || state.opened !== previous.opened) return;
    clearTimeout(timer);
    timer = setTimeout(flush, DELAY_MS);
  });
  addEventListener('pagehide', flush);
  document.addEventListener('visibilitychange', flush);
}
