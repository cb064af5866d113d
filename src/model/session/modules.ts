import { traitsOf, type Model } from '../document/model';
import { mayHaveDerivedCall } from '../expression/measureCalls';
import type { CompiledModel, SolvableModel } from '../kinds/common/compiledModel';
import { LOADERS } from '../kinds/loaders';
import type { SessionModules } from './session';

const loadForNets = async (model: Pick<Model, 'kind'>): Promise<Pick<SessionModules<never>, 'UnboundedNet'>> =>
  traitsOf(model).occupiedNode === 'place' ? import('../unbounded/unboundedNet') : {};

/** Loads all that can be done with models of one kind. */
export async function loadModules(model: Pick<Model, 'kind'>): Promise<SessionModules<CompiledModel>> {
  const [compile, { answerDerived }, { UnboundedNet }] = await Promise.all([
    LOADERS[model.kind].load(),
    import('./derivedCalls'),
    loadForNets(model),
  ]);
  return { compile, answerDerived, UnboundedNet };
}

/** Loads only what the decimal answers of this model's own measures need. */
export async function loadModulesForDecimals(model: Model): Promise<SessionModules<SolvableModel>> {
  const { loadForDecimals } = LOADERS[model.kind];
  if (!loadForDecimals || model.measures.some(({ value }) => mayHaveDerivedCall(value))) return loadModules(model);
  const [compile, { UnboundedNet }] = await Promise.all([loadForDecimals(model), loadForNets(model)]);
  return {
    compile,
    UnboundedNet,
    answerDerived() {
      throw new Error('The code for derived calls was not loaded, since no measure of the model has one.');
    },
  };
}
