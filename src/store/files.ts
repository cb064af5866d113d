import { writeModelFile } from '../model/document/file';
import type { Model } from '../model/document/model';
import { checkFileSize } from '../model/formats/decode';
import { quoted } from '../model/text/notation';
import { openInWorker } from '../workers/client';
import { open, undo, useDocument } from './document';
import { download } from './download';
import { notify } from './notices';

/** Opens a model in place of the current one. If that one had been worked on, says how to get it back. */
export function replaceModel(model: Model, notices: string[] = []): void {
  const { model: old, untouched } = useDocument.getState();
  open(model);
  if (notices.length > 0) notify({ title: 'Opened, with notes', lines: notices, warning: true });
  else if (untouched || old.nodes.length === 0) notify(undefined);
  else {
    const back = (): void => {
      while (useDocument.getState().past.includes(old)) undo();
    };
    notify({
      title: `${old.title ? quoted(old.title) : 'Your model'} was closed.`,
      action: { label: 'Bring it back', run: back },
    });
  }
}

export async function openFile(file: File): Promise<void> {
  const refuse = (reason: string): void =>
    notify({ title: `${quoted(file.name)} was not opened`, lines: [reason], warning: true });
  try {
    checkFileSize(file.size);
    const loaded = await openInWorker(new Uint8Array(await file.arrayBuffer()));
    if (typeof loaded === 'string') refuse(loaded);
    else replaceModel(loaded.model, loaded.notices);
  } catch (error) {
    refuse((error as Error).message);
  }
}

export function saveFile(): void {
  download(new Blob([writeModelFile(useDocument.getState().model)], { type: 'application/json' }), '.sojourn.json');
}
