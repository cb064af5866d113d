import type { CompiledModel, Compiler } from '../common/compiledModel';
import { byEquivalentNet } from '../net/compiledModel';
import { RELIABILITY_REPORTS } from './reports';
import { BddSolver } from './solver';

export const compiledReliabilityModel: Compiler<CompiledModel> = (scope) => {
  const solver = new BddSolver(scope);
  return {
    ...byEquivalentNet(solver),
    reports: {
      build: (context) => RELIABILITY_REPORTS[context.name](solver, context),
      printed: ['figures', 'formula', 'sets', 'importance', 'reliability', 'availability'],
    },
  };
};
