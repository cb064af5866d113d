import type { CompiledModel, Compiler } from '../common/compiledModel';
import { byEquivalentNet } from '../net/compiledModel';
import { LOGIC_SHEETS } from './reports';
import { LogicSolver } from './solver';

export const compiledReliabilityModel: Compiler<CompiledModel> = (scope) => {
  const solver = new LogicSolver(scope);
  return {
    ...byEquivalentNet(solver),
    reports: {
      build: (context) => LOGIC_SHEETS[context.name](solver, context),
      printed: ['figures', 'formula', 'sets', 'importance', 'reliability', 'availability'],
    },
  };
};
