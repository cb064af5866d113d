import type { FormatName } from '../model/formats/writers';
import { writeModelFile } from '../model/kinds/modelFile';
import { convertInWorker } from '../workers/client';
import { useDocument } from './document';
import { download, downloadModelFile } from './download';
import { notify } from './notices';
import { useSettings } from './settings';
import { commitTyping } from './typing';

export function saveFile(): void {
  commitTyping();
  const { model } = useDocument.getState();
  downloadModelFile(writeModelFile(model), model.title);
}

export function tellOfExport(notices: string[]): void {
  if (notices.length > 0) notify({ title: 'Exported, with notes', lines: notices, warning: true });
}

/** A format of several files is saved as a zip archive, in which the first has this ending. */
export function exportModel(format: FormatName, ending: string, zipped = false): void {
  const { model } = useDocument.getState();
  const { maxStates } = useSettings.getState();
  const file = convertInWorker(model, format, maxStates).then(async (written) => {
    if (typeof written === 'string') throw new Error(written);
    tellOfExport(written.notices);
    if (!zipped) return new Blob([written.text], { type: 'text/plain' });
    const { strToU8, zipSync } = await import('fflate');
    const files = [{ ending, text: written.text }, ...(written.companionFiles ?? [])];
    return new Blob([
      zipSync(
        Object.fromEntries(files.map((each) => [`model${each.ending}`, strToU8(each.text)])),
      ) as Uint8Array<ArrayBuffer>,
    ]);
  });
  download(file, zipped ? '.zip' : ending);
}
