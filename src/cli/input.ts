import { readFileSync, statSync } from 'node:fs';
import { loadModel } from '../model/document/load';
import type { Model } from '../model/document/model';
import { Scope } from '../model/expression/scope';
import { checkFileSize } from '../model/formats/decode';
import { KINDS } from '../model/kinds/registry';
import { Analysis } from '../model/measures/analysis';
import { ModelError } from '../model/problem';
import type { Method } from '../model/solvers/solution';
import { quoted } from '../model/text/notation';
import { didYouMean, nearestName } from '../model/text/suggest';
import { progress } from './progress';
import { warn } from './terminal';

export interface ModelOptions {
  set?: string[];
  maxStates: number;
  method?: Method;
  json?: boolean;
}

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

function readBytes(path: string): Uint8Array {
  try {
    checkFileSize(statSync(path).size);
    return readFileSync(path);
  } catch (error) {
    throw fileFault(error, `Cannot read ${path}`);
  }
}

function applySetting({ parameters }: Model, setting: string): void {
  const at = setting.indexOf('=');
  if (at < 1) throw new ModelError(`--set ${setting}: write it as NAME=VALUE.`);
  const name = setting.slice(0, at).trim();
  const parameter = parameters.find((candidate) => candidate.name === name);
  if (!parameter) {
    const guess = nearestName(
      name,
      parameters.map((candidate) => candidate.name),
    );
    throw new ModelError(`--set ${setting}: the model has no parameter ${quoted(name)}.${didYouMean(guess)}`);
  }
  parameter.value = setting.slice(at + 1);
}

/** Opens a model with the settings applied. Its state space is built when `analysis` is first called. */
export function openModel(
  path: string,
  { set = [], maxStates, method }: ModelOptions,
): { scope: Scope; analysis: () => Analysis } {
  const { model, notices } = loadModel(readBytes(path));
  for (const notice of notices) warn(`Note: ${notice}`);
  for (const setting of set) applySetting(model, setting);
  const scope = new Scope(model);
  const [fault] = scope.faults;
  if (fault) throw fault;
  const { monitor } = progress;
  let analysis: Analysis | undefined;
  return {
    scope,
    analysis: () =>
      (analysis ??= new Analysis(KINDS[model.kind].generate(scope, { maxStates, monitor }), { monitor, method })),
  };
}
