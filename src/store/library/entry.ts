/** What the library knows of a model, and which of its earlier versions it keeps. */
import * as z from 'zod/mini';
import type { Model } from '../../model/document/model';
import { writeModelFile } from '../../model/kinds/modelFile';

const MAX_VERSIONS = 20;
/** The earlier versions of one model may have this many characters together. The latest of them is always kept. */
const MAX_CHARACTERS = 20_000_000;
/** During steady work a version is kept this often. */
const VERSION_EVERY_MS = 5 * 60_000;

export const REVISION = z.object({
  id: z.string(),
  /** Names one tab's work on the model, from opening it to closing it. */
  writer: z.string(),
  /** The `savedAt` of the version that this work started from. */
  basedOn: z.optional(z.number()),
  /** In milliseconds since 1970. It also names the version. */
  savedAt: z.number(),
  title: z.string(),
  kind: z.string(),
  /** The number of nodes, arcs, notes, parameters, rewards and measures, where that is known. */
  elements: z.optional(z.number()),
  /** The text of a model file. */
  file: z.string(),
});

/** One state of a model, on its way to storage. */
export type Revision = z.infer<typeof REVISION>;

export interface Version extends Pick<Revision, 'savedAt' | 'elements'> {
  /** Of its file, in characters. */
  length: number;
}

export interface Entry extends Version, Pick<Revision, 'id' | 'writer' | 'title' | 'kind'> {
  /** The latest first. */
  earlier: Version[];
  /** The latest change removed elements. */
  shrank: boolean;
}

export function newKey(): string {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
}

export function elementCount({ nodes, arcs, notes, parameters, rewards, measures }: Model): number {
  return [nodes, arcs, notes, parameters, rewards, measures].reduce((sum, { length }) => sum + length, 0);
}

/** The first revision of a new entry. */
export function revisionOf(model: Model, file = writeModelFile(model)): Revision {
  const { title, kind } = model;
  return { id: newKey(), writer: newKey(), savedAt: Date.now(), title, kind, elements: elementCount(model), file };
}

function withinLimits(versions: Version[]): Version[] {
  let characters = 0;
  return versions.filter(({ length }, i) => ((characters += length) <= MAX_CHARACTERS && i < MAX_VERSIONS) || i === 0);
}

/**
 * The entry after a revision. The version that it replaces is kept if it is how the model was opened, if it is the last
 * before a run of deletions or before a large one, or if none has been kept for a while.
 */
export function nextEntry(stored: Entry | undefined, revision: Revision): Entry {
  const { id, writer, savedAt, title, kind, elements, file } = revision;
  const entry = { id, writer, savedAt, title, kind, elements, length: file.length };
  if (!stored) return { ...entry, earlier: [], shrank: false };
  const share = (elements ?? NaN) / (stored.elements ?? NaN);
  const isKept =
    stored.writer !== writer ||
    (share < 1 && !stored.shrank) ||
    share <= 1 / 2 ||
    savedAt - (stored.earlier.at(0)?.savedAt ?? 0) > VERSION_EVERY_MS;
  const replaced: Version = { savedAt: stored.savedAt, elements: stored.elements, length: stored.length };
  return {
    ...entry,
    earlier: isKept ? withinLimits([replaced, ...stored.earlier]) : stored.earlier,
    shrank: share < 1,
  };
}
