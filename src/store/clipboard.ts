import { ModelError } from '../model/base/problem';
import { fragmentOf, paste } from '../model/document/fragment';
import { movables, type Model, type Point } from '../model/document/model';
import { contains, extent } from '../model/drawing/geometry';
import { readModelFile, writeModelFile } from '../model/kinds/modelFile';
import { definitionOf } from '../model/kinds/registry';
import { edit, select, useDocument } from './document';
import { notify } from './notices';
import { openFiles, openText } from './opening';

/** Local storage reaches other tabs and, unlike the system's clipboard, asks no permission in any browser. */
const KEY = 'sojourn:clipboard';
/** Between a pasted part and what was there. */
const GAP = 120;
const CLEARANCE = 70;

/** The latest copy, if storage would not take it. */
let unstored: string | undefined;
/** The system's clipboard has not taken the latest copy, so what it holds is older. */
let isAhead = false;

function selected(): Model {
  const { model, selection } = useDocument.getState();
  return fragmentOf(model, definitionOf(model).editing.withParts(model, selection));
}

/** The least move to the right, in steps of its own width, after which a part covers nothing. */
function freeShift(model: Model, fragment: Model): Point {
  const [present, coming] = [model, fragment].map((each) => movables(each).flatMap(({ position }) => position ?? []));
  const box = extent(coming);
  const covers = (x: number): boolean =>
    present.some((point) => contains({ round: false, ...box }, { x: box.x + x, y: box.y }, point, CLEARANCE));
  let x = 0;
  while (covers(x)) x += 10 * Math.ceil((box.width + GAP) / 10);
  return { x, y: 0 };
}

function add(fragment: () => Model, isBeside = false): void {
  const [near] = useDocument.getState().selection;
  const put = (draft: Model): string[] => {
    const part = fragment();
    return paste(draft, part, freeShift(useDocument.getState().model, part));
  };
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
  add(() => readModelFile(text));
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
  add(() => fragment, true);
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
