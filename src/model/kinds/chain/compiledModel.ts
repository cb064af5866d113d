import type { CompiledModel, Compiler } from '../common/compiledModel';
import { exactChainSpace } from './exactSpace';
import { chainMotion } from './simulationModel';
import { chainSpace } from './space';

export const compiledChain: Compiler<CompiledModel> = (scope) => ({
  stateSpace: () => chainSpace(scope),
  exactSpace: exactChainSpace,
  simulated: () => ({ scope, motion: chainMotion(scope), text: (text) => text }),
});
