/** The library: `import { readModel, openSession } from 'sojourn'`. All that this file exports is promised for good. */
import { LIMITS } from '../model/base/limits';
import { listed, quoted } from '../model/base/notation';
import { formatCount } from '../model/base/numbers';
import { orThrow } from '../model/base/problem';
import type { Model as InternalModel } from '../model/document/model';
import { startSession } from './open';
import { publicSession } from './publicSession';
import type { Format, Loaded, Model, ReadOptions, Session, SessionOptions, Written } from './types';

export type * from './types';

const FORMATS: Format[] = [
  'sojourn',
  'prism',
  'pnml',
  'greatSpn',
  'sharpe',
  'csv',
  'octave',
  'numpy',
  'r',
  'svg',
  'tikz',
];

/** A later edit by the caller must not reach a session, so the model is copied. */
function internal(model: Model): InternalModel {
  if (!Array.isArray((model as Partial<InternalModel> | undefined)?.nodes))
    throw new TypeError(
      'This is not a model. Take one from readModel, as in: const { model } = await readModel(text).',
    );
  return structuredClone(model) as InternalModel;
}

/** Reads the contents of a file in any format that the app opens. */
export async function readModel(
  contents: string | Uint8Array | ArrayBuffer,
  { page }: ReadOptions = {},
): Promise<Loaded> {
  if (typeof contents !== 'string' && !ArrayBuffer.isView(contents) && !(contents instanceof ArrayBuffer))
    throw new TypeError('readModel takes the contents of a file, as a string or as bytes.');
  if (typeof contents === 'string' && /^[^\n]{1,300}\.[a-z]{1,6}$/i.test(contents))
    throw new TypeError(
      `readModel takes the contents of a file, and ${quoted(contents)} looks like its name. Read the file first.`,
    );
  const { Source } = await import('../model/formats/load');
  const source = new Source(
    typeof contents === 'string' ? new TextEncoder().encode(contents) : new Uint8Array(contents),
  );
  const { model, notices } = source.load({ page });
  const pages = source.pageNames.map(quoted);
  if (pages.length > 1 && page === undefined)
    notices.unshift(`The file holds ${pages.length} models, and the first is taken: ${listed(pages, 20)}.`);
  return { model, notices };
}

/** Writes a model as the text of a file. */
export async function writeModel(model: Model, format: Format = 'sojourn'): Promise<Written> {
  if (!FORMATS.includes(format))
    throw new TypeError(
      `There is no format ${quoted(String(format))}. The formats are ${listed(FORMATS, FORMATS.length)}.`,
    );
  const { writeAs } = await import('../model/formats/writers');
  const session = await startSession(internal(model), { maxStates: LIMITS.statesInBrowser });
  const { text, notices } = orThrow(session.attempt('The model', () => writeAs(format, session)));
  return { text, notices };
}

export async function openSession(
  model: Model,
  { maxStates = LIMITS.statesInBrowser }: SessionOptions = {},
): Promise<Session> {
  if (!Number.isInteger(maxStates) || maxStates < 1 || maxStates > LIMITS.states)
    throw new RangeError(`maxStates must be a whole number from 1 to ${formatCount(LIMITS.states)}.`);
  const session = await startSession(internal(model), { maxStates });
  session.scope.throwIfFaulty();
  return publicSession(session);
}
