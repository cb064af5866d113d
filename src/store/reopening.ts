/** Opens the models that this browser keeps, and at the start the one that was open last. */
import { quoted } from '../model/base/notation';
import type { Model } from '../model/document/model';
import { readModelFile } from '../model/kinds/modelFile';
import { openInWorker } from '../workers/client';
import { switchTo, switchToListed } from './autosave';
import { open, useDocument } from './document';
import { downloadModelFile } from './download';
import { firstExample } from './firstExample';
import { conflictId } from './library/database';
import { fileOf, startLibrary, useLibrary, type ListedModel } from './library/library';
import { notify } from './notices';
import { whileOpening } from './pendingOpening';
import { rememberedInTab } from './tabMemory';
import { clearUnfinished, isUnfinished } from './unfinishedOpening';

/** A longer file is read in a worker, so that the page goes on answering. */
const LONGEST_READ_HERE = 300_000;

/** Rejects if the file is damaged, or from a newer Sojourn. */
export async function modelIn(file: string, signal?: AbortSignal): Promise<Model> {
  if (file.length <= LONGEST_READ_HERE) return readModelFile(file);
  const opened = await openInWorker([{ name: '', bytes: new TextEncoder().encode(file) }], {}, signal);
  if ('model' in opened) return opened.model;
  throw new Error('refusal' in opened ? opened.refusal : 'It holds no model.');
}

/** Tells the user why not, if it cannot be opened. */
export async function openListed(listed: ListedModel): Promise<void> {
  let file: string | undefined;
  try {
    const read = async (signal: AbortSignal): Promise<Model> => modelIn((file = await fileOf(listed)), signal);
    const model = await whileOpening(quoted(listed.title || 'Untitled model'), read);
    if (model) switchToListed(model, listed);
  } catch (error) {
    const text = file;
    notify({
      title: 'A model that this browser kept could not be read',
      lines: [(error as Error).message],
      warning: true,
      action: text === undefined ? text : { label: 'Download it', run: () => downloadModelFile(text, listed.title) },
    });
  }
}

/** What this tab had open, or else the latest model. */
function lastOpened(): { id?: string; title: string; open(): Promise<void> } | undefined {
  const remembered = rememberedInTab();
  if (remembered?.file !== undefined) {
    const { file } = remembered;
    // It is an unchanged example or link, so nothing is lost if it cannot be read.
    return { title: '', open: () => modelIn(file).then(switchTo, () => {}) };
  }
  const { models } = useLibrary.getState();
  const wanted = remembered ? [conflictId(remembered), remembered.id] : [];
  const listed = [...wanted.flatMap((id) => models.find((model) => model.id === id) ?? []), ...models].at(0);
  return listed && { id: listed.id, title: listed.title, open: () => openListed(listed) };
}

/** Opens the last model, or the first example if there is none that can safely be opened. */
export async function reopenLast(): Promise<void> {
  const start = useDocument.getState().model;
  const isUntouched = (): boolean => useDocument.getState().model === start;
  await startLibrary();
  const last = isUntouched() ? lastOpened() : undefined;
  if (last && isUnfinished(last.id))
    notify({
      title: `${last.title ? quoted(last.title) : 'Your last model'} did not finish opening last time`,
      lines: ['It was left closed, in case it freezes the page. Nothing has been deleted.'],
      warning: true,
      action: {
        label: 'Open it anyway',
        run() {
          clearUnfinished(last.id);
          void last.open();
        },
      },
    });
  else await last?.open();
  if (isUntouched()) open(firstExample());
}
