import { ModelError } from '../model/base/problem';
import { fragmentOf, paste } from '../model/document/fragment';
import type { Model } from '../model/document/model';
import { readModelFile, writeModelFile } from '../model/kinds/modelFile';
import { definitionOf } from '../model/kinds/registry';
import { edit, select, useDocument } from './document';
import { notify } from './notices';
import { openFiles, openText } from './opening';

/** Local storage reaches other tabs and, unlike the system's clipboard, asks no permission in any browser. */
const KEY = 'sojourn:clipboard';
const OFFSET = 50;

/** The latest copy, if storage would not take it. */
let unstored: string | undefined;
/** The system's clipboard has not taken the latest copy, so what it holds is older. */
let isAhead = false;
let pasted = { text: '', times: 0 };

function selected(): Model {
  const { model, selection } = useDocument.getState();
  return fragmentOf(model, definitionOf(model).editing.withParts(model, selection));
}

function add(fragment: () => Model, steps: number, isBeside = false): void {
  const [near] = useDocument.getState().selection;
  const put = (draft: Model): string[] => paste(draft, fragment(), { x: steps * OFFSET, y: steps * OFFSET });
  try {
    select(edit((draft) => definitionOf(draft).editing.insert(draft, () => put(draft), near, isBeside)));
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    notify({ title: error.message });
  }
}

export function copySelection(): void {
  const text = writeModelFile(selected());
  isAhead = true;
  navigator.clipboard?.writeText(text).then(
    () => (isAhead = false),
    () => {},
  );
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

/** Pastes the part that was last copied here, unless something has been copied elsewhere since: that is opened. */
export function pasteFrom(data: DataTransfer): void {
  const [text, files] = [data.getData('text/plain'), [...data.files]];
  const isOurs = isAhead || text.replaceAll('\r', '') === copied();
  if (isOurs || (text.trim() === '' && files.length === 0)) pasteCopied();
  // A spreadsheet offers a picture of its cells beside their text.
  else if (text.trim() === '' || files.some(({ type }) => !type.startsWith('image/'))) openFiles(files);
  else openText(text);
}

export function duplicateSelection(): void {
  const fragment = selected();
  add(() => fragment, 1, true);
}

/** Safari lets a picture be copied only if that is asked for at the click, before the picture is ready. */
export function copyPicture(png: Promise<Blob>): void {
  const copy = async (): Promise<void> => navigator.clipboard.write([new ClipboardItem({ 'image/png': png })]);
  copy().then(
    () => notify({ title: 'The diagram is on the clipboard.' }),
    () =>
      notify({
        title: 'The diagram was not copied',
        lines: ['The browser did not allow it. Export it as PNG instead.'],
        warning: true,
      }),
  );
}
