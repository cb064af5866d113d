import type { CompiledModel, Compiler } from '../common/compiledModel';
import { exactChainSpace } from './exactSpace';
import { chainSimulationModel } from './simulationModel';
import { chainSpace } from './space';

export const compiledChain: Compiler<CompiledModel> = (scope) => ({
  stateSpace: () => chainSpace(scope),
  exactSpace: exactChainSpace,
  simulated: () => ({ scope, simulationModel: chainSimulationModel(scope), text: (text) => text }),
});
