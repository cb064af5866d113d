/** All of My models as one zip archive of ordinary model files. */
import { strFromU8, strToU8, unzipSync, Zip, ZipDeflate } from 'fflate';
import { LIMITS } from '../model/base/limits';
import { ModelError } from '../model/base/problem';
import { UniqueNames } from '../model/base/uniqueNames';
import { fileNameOf } from './download';
import { newKey, type Revision } from './library/entry';
import { fileOf, findIdentical, store, useLibrary } from './library/library';

const MAX_MODELS = 5_000;
/** So many bytes are packed between two pauses, in which the page can answer the user. */
const PIECE = 1_000_000;

const tooLarge = (): ModelError =>
  new ModelError(
    `An archive may hold ${MAX_MODELS} models and ${LIMITS.modelFileBytes / 1e6} MB. Unpack it, and open the models that you need.`,
  );

const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

export async function packLibrary(): Promise<Blob> {
  const pieces: BlobPart[] = [];
  const zip = new Zip((_, piece) => pieces.push(piece as Uint8Array<ArrayBuffer>));
  // Names that differ only in their letter case are one name on most disks.
  const names = new UniqueNames();
  for (const model of useLibrary.getState().models) {
    const member = new ZipDeflate(`${names.take(fileNameOf(model.title).toLowerCase())}.sojourn.json`);
    if (model.savedAt > 0) member.mtime = model.savedAt;
    zip.add(member);
    const bytes = strToU8(await fileOf(model));
    for (let at = 0; at + PIECE < bytes.length; at += PIECE) {
      member.push(bytes.subarray(at, at + PIECE));
      await pause();
    }
    member.push(bytes.subarray(Math.max(0, Math.ceil(bytes.length / PIECE) - 1) * PIECE), true);
  }
  zip.end();
  return new Blob(pieces, { type: 'application/zip' });
}

/** The names of the model files in an archive. Throws a ModelError if it is damaged or too large. */
function modelFilesIn(archive: Uint8Array): string[] {
  const names: string[] = [];
  let bytes = 0;
  try {
    unzipSync(archive, {
      filter({ name, originalSize }) {
        // Where macOS packs a folder, it adds a hidden file beside each.
        if (!/\.sojourn\.json$/i.test(name) || /(^|\/)\._/.test(name)) return false;
        names.push(name);
        bytes += originalSize;
        return false;
      },
    });
  } catch {
    throw new ModelError('The archive is damaged, perhaps cut short when it was copied.');
  }
  if (names.length > MAX_MODELS || bytes > LIMITS.modelFileBytes) throw tooLarge();
  return names;
}

/** A file that cannot be read is kept as it is, as it was in the library that it came from. */
function revisionIn(name: string, file: string): Revision {
  const revision = { id: newKey(), writer: newKey(), savedAt: Date.now(), file };
  try {
    const { title, kind } = JSON.parse(file);
    return { ...revision, title: String(title ?? ''), kind: String(kind) };
  } catch {
    return { ...revision, title: `Damaged model (${name})`, kind: '' };
  }
}

/** Adds the models of an archive that the library lacks. Returns nothing if the archive holds no model file. */
export async function unpackLibrary(blob: Blob): Promise<{ added: number; known: number } | undefined> {
  if (blob.size > LIMITS.modelFileBytes) throw tooLarge();
  const archive = new Uint8Array(await blob.arrayBuffer());
  const names = modelFilesIn(archive);
  if (names.length === 0) return undefined;
  let added = 0;
  // An archive lists the latest model first, and the library keeps that order.
  for (const name of names.toReversed()) {
    const bytes = unzipSync(archive, { filter: (member) => member.name === name })[name];
    const revision = revisionIn(name, strFromU8(bytes));
    if (await findIdentical(revision.file)) continue;
    await store(revision);
    added++;
  }
  return { added, known: names.length - added };
}
