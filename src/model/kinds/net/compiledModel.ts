import type { SpecializedSolver } from '../../measures/specializedSolver';
import type { CompiledModel, Compiler } from '../common/compiledModel';
import { exactNetSpace } from './exactSpace';
import { regenerativeProcess } from './mrgp';
import { netSimulationModel } from './simulationModel';
import { netSpace } from './space';

export const compiledNet: Compiler<CompiledModel> = (scope) => ({
  stateSpace: (options) => netSpace(scope, options, regenerativeProcess),
  exactSpace: exactNetSpace,
  simulated: () => ({ scope, simulationModel: netSimulationModel(scope), text: (text) => text }),
});

/** A model with a solver of its own gets its state space, its exact values and its simulation from its equivalent net. */
export function byEquivalentNet(solver: SpecializedSolver): CompiledModel {
  const net = (): CompiledModel => compiledNet(solver.equivalent().scope);
  return {
    solver,
    stateSpace(options) {
      solver.checkChain();
      return net().stateSpace(options);
    },
    exactSpace: exactNetSpace,
    simulated: () => ({ ...net().simulated(), text: solver.equivalent().text }),
  };
}
