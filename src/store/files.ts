import { writeModelFile } from '../model/document/file';
import { checkFileSize } from '../model/formats/decode';
import type { FormatName } from '../model/formats/writers';
import { quoted } from '../model/text/notation';
import { convertInWorker, openInWorker } from '../workers/client';
import { switchTo } from './autosave';
import { useDocument } from './document';
import { download, downloadModelFile } from './download';
import { notify } from './notices';
import { useSettings } from './settings';

export async function openFile(file: File): Promise<void> {
  const refuse = (reason: string): void =>
    notify({ title: `${quoted(file.name)} was not opened`, lines: [reason], warning: true });
  try {
    checkFileSize(file.size);
    const loaded = await openInWorker(new Uint8Array(await file.arrayBuffer()));
    if (typeof loaded === 'string') return refuse(loaded);
    switchTo(loaded.model, 'file');
    if (loaded.notices.length > 0) notify({ title: 'Opened, with notes', lines: loaded.notices, warning: true });
  } catch (error) {
    refuse((error as Error).message);
  }
}

export function saveFile(): void {
  const { model } = useDocument.getState();
  downloadModelFile(writeModelFile(model), model.title);
}

export function exportModel(format: FormatName, ending: string): void {
  const { model } = useDocument.getState();
  const { maxStates } = useSettings.getState();
  const file = convertInWorker(model, format, maxStates).then((written) => {
    if (typeof written === 'string') throw new Error(written);
    if (written.notices.length > 0) notify({ title: 'Exported, with notes', lines: written.notices, warning: true });
    return new Blob([written.text], { type: 'text/plain' });
  });
  download(file, ending);
}
