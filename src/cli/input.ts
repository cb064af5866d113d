import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { startSession } from '../api/open';
import { parameterNamed } from '../api/parameters';
import { LIMITS } from '../model/base/limits';
import { listed, quoted } from '../model/base/notation';
import { ModelError } from '../model/base/problem';
import { setField } from '../model/document/edits';
import { newId } from '../model/document/elements';
import type { Measure, Model, Parameter } from '../model/document/model';
import { describeUntyped, untypedValues } from '../model/document/untyped';
import { checkFileSize, HEAD_BYTES } from '../model/formats/common/decode';
import { RefusalWithAlternative, type AlternativeReading, type Choices } from '../model/formats/common/reading';
import { sideFilesOf } from '../model/formats/explicit/companionFiles';
import { Source } from '../model/formats/load';
import type { Session } from '../model/session/session';
import type { Method } from '../model/solvers/core/solution';
import { progress } from './progress';
import { warn } from './terminal';

export interface ModelOptions extends Choices {
  set?: string[];
  maxStates: number;
  method?: Method;
  stages?: number;
  json?: boolean;
}

const MAX_UNTYPED_NOTES = 10;

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** Words an error of the file system, and leaves any other as it is. */
export function fileFault(error: unknown, start: string): unknown {
  const { code } = error as NodeJS.ErrnoException;
  return code ? new ModelError(`${start}: ${FILE_FAULTS[code] ?? code}.`) : error;
}

function headOf(path: string): Uint8Array {
  const [head, descriptor] = [new Uint8Array(HEAD_BYTES), openSync(path, 'r')];
  readSync(descriptor, head);
  closeSync(descriptor);
  return head;
}

export function readBytes(path: string): Uint8Array {
  try {
    const { size } = statSync(path);
    if (size > LIMITS.fileBytes) checkFileSize(size, headOf(path));
    return readFileSync(path);
  } catch (error) {
    throw fileFault(error, `Cannot read ${path}`);
  }
}

/** Another way to read the file, with the flags that choose it. */
function advice({ label, choices }: AlternativeReading, given: Choices): string {
  if (given.transpose && !choices.transpose) return 'Leave out --transpose.';
  const values = choices.values?.slice(given.values?.length).map(([name, value]) => `--set "${name}=${value}"`) ?? [];
  const flags = [
    choices.transpose && !given.transpose && '--transpose',
    choices.counts && !given.counts && '--counts',
    choices.as !== given.as && `--as ${choices.as}`,
    ...values,
  ];
  return `${label} with ${flags.filter(Boolean).join(' ')}.`;
}

function load(path: string, choices: Choices): Model {
  const [bytes, folder] = [readBytes(path), dirname(path)];
  const names = /\.tra$/i.test(path) ? sideFilesOf(basename(path), readdirSync(folder)) : [];
  const source = new Source(
    bytes,
    names.map((name) => ({ name, bytes: readBytes(join(folder, name)) })),
  );
  const pages = source.pageNames.map(quoted);
  const others =
    pages.length > 1 && choices.page === undefined
      ? `The file holds ${pages.length} models, and the first is taken. --page chooses among it and the others: ${listed(pages, 20)}.`
      : '';
  try {
    const { model, notices, alternative } = source.load(choices);
    for (const notice of [others, ...notices, alternative && advice(alternative, choices)])
      if (notice) warn(`Note: ${notice}`);
    return model;
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    const offered = error instanceof RefusalWithAlternative ? advice(error.alternative, choices) : '';
    throw new ModelError([error.message, offered, others].filter(Boolean).join(' '));
  }
}

/** Reads the NAME=VALUE of a flag. */
export function assignment(model: Model, flag: string, text: string): [Parameter, string] {
  const at = text.indexOf('=');
  if (at < 1) throw new ModelError(`${flag} ${text}: write it as NAME=VALUE.`);
  return [parameterNamed(model, text.slice(0, at).trim(), `${flag} ${text}`), text.slice(at + 1)];
}

/** The measures that were asked for, or else the model's own. */
export function measuresOf(model: Model, asked: string[] | undefined): Measure[] {
  return asked?.map((value): Measure => ({ type: 'measure', id: newId(), name: '', value })) ?? model.measures;
}

/** Opens a session on a file's model with the settings applied. */
export async function openModel(
  path: string,
  { set = [], maxStates, method, stages, page, transpose, as, counts }: ModelOptions,
  prepare?: (model: Model) => void,
): Promise<Session> {
  const values = set.map((text): [string, string] => [text.split('=')[0].trim(), text.slice(text.indexOf('=') + 1)]);
  const model = load(path, { page, transpose, as, counts, values });
  for (const [parameter, value] of set.map((text) => assignment(model, '--set', text)))
    setField(model, parameter.id, 'value', value);
  prepare?.(model);
  for (const { element, field } of untypedValues(model).slice(0, MAX_UNTYPED_NOTES))
    warn(`Note: ${describeUntyped(model, element, field)}`);
  const session = await startSession(model, { maxStates, method, stages, monitor: progress.monitor });
  session.scope.throwIfFaulty();
  const { approximation } = session.model;
  if (approximation) warn(`Note: This is an approximation. ${approximation}`);
  return session;
}
