import { LIMITS } from '../../base/limits';
import { ModelError } from '../../base/problem';

/** So much of a file is enough to tell which limit on its size applies. */
export const HEAD_BYTES = 64;

export const isArchive = ([first, second, third]: Uint8Array): boolean =>
  first === 0x50 && second === 0x4b && third === 3;

/**
 * A model takes more room in our own files than in a matrix, and whatever we write must open again. So a file that
 * starts as our model files and pictures do has a higher limit.
 */
export function checkFileSize(bytes: number, head: Uint8Array): void {
  const start = String.fromCharCode(...head.subarray(0, HEAD_BYTES));
  const isOurs = /^(\xef\xbb\xbf)?\s*\{\s*"format":\s*"sojourn"|^\x89PNG[^]*iTXtsojourn/.test(start);
  const limit = isOurs ? LIMITS.modelFileBytes : LIMITS.fileBytes;
  if (bytes > limit)
    throw new ModelError(`The file is too large: ${Math.ceil(bytes / 1e6)} MB, and the limit is ${limit / 1e6} MB.`);
}

function encodingOf([first, second]: Uint8Array): string {
  // Without a byte-order mark, UTF-16 shows in the zero half of the first character, which is ASCII.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/** For XML that names a known encoding other than Unicode. */
function declaredDecoder(bytes: Uint8Array): TextDecoder | undefined {
  const label = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/i.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.[1];
  try {
    return label && !/^utf/i.test(label) ? new TextDecoder(label) : undefined;
  } catch {
    return undefined;
  }
}

/** The text of a file in UTF-8, UTF-16, the encoding that its XML declares, or Windows-1252. A guess is reported to `notices`. */
export function decode(bytes: Uint8Array, notices: string[]): string {
  checkFileSize(bytes.length, bytes);
  let text: string;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    const declared = declaredDecoder(bytes);
    text = (declared ?? new TextDecoder('windows-1252')).decode(bytes);
    if (!declared)
      notices.push(
        'The file is not in Unicode, so it was read as Windows-1252. If names look wrong, save it as UTF-8.',
      );
  }
  if (text.includes('\0')) throw new ModelError('The file is not text in UTF-8 or UTF-16, so it cannot be a model.');
  return text;
}
