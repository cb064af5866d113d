import { quoted } from '../model/base/notation';
import { ModelError } from '../model/base/problem';
import { didYouMean, nearestName } from '../model/base/suggest';
import type { Model, Parameter } from '../model/document/model';
import { DefinedNames } from '../model/expression/notation';

/** Throws a ModelError if there is no such parameter. @param asked starts that message: the flag or the call that names it. */
export function parameterNamed({ parameters }: Model, name: string, asked: string): Parameter {
  const names = parameters.map((candidate) => candidate.name);
  const defined = new DefinedNames(names).find(name);
  const parameter = parameters.find((candidate) => candidate.name === defined);
  if (parameter) return parameter;
  throw new ModelError(`${asked}: the model has no parameter ${quoted(name)}.${didYouMean(nearestName(name, names))}`);
}
