import { create } from 'zustand';
import { readModelFile, writeModelFile } from '../model/document/file';
import { start, useDocument } from './document';
import { download } from './download';
import { EXAMPLES } from './examples';
import { saveFile } from './files';
import { notify } from './notices';

/** Holds the open model as the text of a model file. */
const KEY = 'sojourn:model';
const UNREADABLE_KEY = 'sojourn:unreadable';
const DELAY_MS = 300;

export const useSaved = create<{ failed: boolean }>(() => ({ failed: false }));

function restore(): void {
  start(EXAMPLES[0].load(), true);
  let stored: string | null = null;
  try {
    stored = localStorage.getItem(KEY);
    if (stored !== null) start(readModelFile(stored));
  } catch (error) {
    if (stored === null) return;
    const text = stored;
    const action = { label: 'Download it', run: () => download(new Blob([text]), '-recovered.sojourn.json') };
    notify({
      title: 'The model that this browser kept could not be read',
      lines: [(error as Error).message],
      warning: true,
      action,
    });
    write(UNREADABLE_KEY, text);
  }
}

function write(key: string, text: string): boolean {
  try {
    localStorage.setItem(key, text);
    return true;
  } catch {
    return false;
  }
}

/** Opens the model of the last visit, or the first example, and keeps each change from then on. */
export function startAutosave(): void {
  restore();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const save = (): void => {
    if (timer === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    const failed = !write(KEY, writeModelFile(useDocument.getState().model));
    if (failed && !useSaved.getState().failed) {
      const lines = ['Its storage is full or switched off, so the model will be gone after a reload.'];
      notify({
        title: 'This browser cannot keep your work',
        lines,
        warning: true,
        action: { label: 'Save to a file', run: saveFile },
      });
    }
    useSaved.setState({ failed });
  };
  useDocument.subscribe((state, previous) => {
    if (state.model === previous.model) return;
    clearTimeout(timer);
    timer = setTimeout(save, DELAY_MS);
  });
  addEventListener('pagehide', save);
  document.addEventListener('visibilitychange', save);
}
