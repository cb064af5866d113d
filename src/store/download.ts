import { useDocument } from './document';

/** Saves a file under the model's title. */
export function download(content: Blob, ending: string): void {
  const title = useDocument
    .getState()
    .model.title.replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '')
    .slice(0, 80);
  const link = document.createElement('a');
  link.download = (title || 'model') + ending;
  link.href = URL.createObjectURL(content);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
