import { DIRECT_SOLVERS } from '../measures/specializedSolver';
import { LogicSolver } from './reliability/solver';
import { QueueSolver } from './queues/solver';

for (const kind of ['blocks', 'faultTree', 'graph'] as const) DIRECT_SOLVERS[kind] = (scope) => new LogicSolver(scope);
DIRECT_SOLVERS.queues = (scope) => new QueueSolver(scope);
