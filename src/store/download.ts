import { writeModelFile } from '../model/kinds/modelFile';
import { useDocument } from './document';
import { reportFailure } from './loadFailure';

export function fileNameOf(title: string): string {
  const name = title.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '');
  return name.slice(0, 80) || 'model';
}

/** Saves a file under the title that the model has now, even if the content takes a while. */
export function download(
  content: Blob | Promise<Blob>,
  ending: string,
  title = useDocument.getState().model.title,
): void {
  const link = document.createElement('a');
  link.download = fileNameOf(title) + ending;
  Promise.resolve(content).then(
    (blob) => {
      link.href = URL.createObjectURL(blob);
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    },
    (error: Error) => reportFailure(`${link.download} could not be made`, error),
  );
}

export function downloadModelFile(text: string, title: string): void {
  download(new Blob([text], { type: 'application/json' }), '.sojourn.json', title);
}

/** A PNG with the model that is open now inside it. */
export async function carryingModel(png: Promise<Blob>): Promise<Blob> {
  const file = writeModelFile(useDocument.getState().model);
  const [{ withModelFile }, blob] = await Promise.all([import('../model/formats/picture/png'), png]);
  return new Blob([withModelFile(new Uint8Array(await blob.arrayBuffer()), file)], { type: 'image/png' });
}
