import type { Model } from '../document/model';
import type { CompiledModel, SolvableModel } from '../kinds/common/compiledModel';
import { LOADERS } from '../kinds/loaders';
import type { SessionModules } from './session';

/** Loads all that can be done with models of one kind. */
export async function loadModules(model: Pick<Model, 'kind'>): Promise<SessionModules<CompiledModel>> {
  const [compile, { differentiate }] = await Promise.all([LOADERS[model.kind].load(), import('./derivative')]);
  return { compile, differentiate };
}

/** Loads only what the decimal answers of this model's own measures need. */
export async function loadModulesForDecimals(model: Model): Promise<SessionModules<SolvableModel>> {
  const { loadForDecimals } = LOADERS[model.kind];
  // A derivative may fall back on exact arithmetic. A name that only contains the word loads it needlessly, which is harmless.
  if (!loadForDecimals || model.measures.some(({ value }) => value.includes('derivative'))) return loadModules(model);
  return {
    compile: await loadForDecimals(model),
    differentiate() {
      throw new Error('The code for derivatives was not loaded, since no measure of the model has one.');
    },
  };
}
