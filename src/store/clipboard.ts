import { readModelFile, writeModelFile } from '../model/document/file';
import { fragmentOf, paste } from '../model/document/fragment';
import type { Model } from '../model/document/model';
import { ModelError } from '../model/problem';
import { edit, select, useDocument } from './document';
import { notify } from './notices';

/** Local storage reaches other tabs and, unlike the system's clipboard, asks no permission in any browser. */
const KEY = 'sojourn:clipboard';
const OFFSET = 50;

/** The latest copy, if storage would not take it. */
let unstored: string | undefined;
let pasted = { text: '', times: 0 };

const selected = (): Model => fragmentOf(useDocument.getState().model, useDocument.getState().selection);

function add(fragment: () => Model, steps: number): void {
  try {
    select(edit((draft) => paste(draft, fragment(), { x: steps * OFFSET, y: steps * OFFSET })));
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    notify({ title: error.message });
  }
}

export function copySelection(): void {
  const text = writeModelFile(selected());
  try {
    localStorage.setItem(KEY, text);
    unstored = undefined;
  } catch {
    unstored = text;
  }
}

export function copied(): string | undefined {
  try {
    return unstored ?? localStorage.getItem(KEY) ?? undefined;
  } catch {
    return undefined;
  }
}

export function pasteCopied(): void {
  const text = copied();
  if (text === undefined) return;
  pasted = { text, times: text === pasted.text ? pasted.times + 1 : 1 };
  add(() => readModelFile(text), pasted.times);
}

export function duplicateSelection(): void {
  const fragment = selected();
  add(() => fragment, 1);
}
