import { writeModelFile } from '../model/document/file';
import { checkFileSize } from '../model/formats/decode';
import { quoted } from '../model/text/notation';
import { openInWorker } from '../workers/client';
import { switchTo } from './autosave';
import { useDocument } from './document';
import { downloadModelFile } from './download';
import { notify } from './notices';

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
