import type { CompiledModel, Compiler } from '../common/compiledModel';
import { byEquivalentNet, compiledNet } from '../net/compiledModel';
import { exactLongRun } from './exactLongRun';
import { boundsOf } from './network';
import { QUEUE_REPORTS } from './reports';
import { queueSimulationModel } from './simulationModel';
import { QueueSolver } from './solver';

export const compiledQueues: Compiler<CompiledModel> = (scope) => {
  const solver = new QueueSolver(scope);
  return {
    ...byEquivalentNet(solver),
    // A network is simulated as it is, since one with an unbounded queue may have no equivalent net.
    simulated: () => ({ scope, simulationModel: queueSimulationModel(solver.network), text: (text) => text }),
    exactAnswer: boundsOf(solver.network).includes(Infinity) ? exactLongRun(solver) : undefined,
    compileUnbounded: solver.hasUnboundedNet() ? compiledNet : undefined,
    reports: {
      build: (context) => QUEUE_REPORTS[context.name](solver, context),
      printed: ['working', 'stations', 'numbers'],
    },
  };
};
