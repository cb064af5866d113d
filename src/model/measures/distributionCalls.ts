/** Answers `accumulatedCdf` and `totalCdf`. */
import type { Call } from '../expression/syntax';
import type { ExpressionField } from '../scope/expressionField';
import type { Probabilities } from '../solvers/rewardDistribution/distribution';
import type { Analysis } from './analysis';
import { accumulatedDistribution, totalDistribution } from './distributions';
import { impulseChain } from './impulseChain';
import { accumulatedWithImpulses, totalWithImpulses } from './impulseDistributions';
import { gainsMinusLosses, type Result } from './result';
import { countsFirings, rewardVector } from './rewards';
import type { EquivalentNet } from './specializedSolver';

export function onlyResult(
  { values: [value], errors: [error], method }: Probabilities,
  { tolerance }: Analysis,
): Result {
  return gainsMinusLosses([{ value: Math.min(1, value), error, method }], tolerance);
}

/** @param net is the model whose chain the analysis is. */
export function distributionAt(
  { scope, expression }: EquivalentNet,
  analysis: Analysis,
  { field, call, numbers }: { field: ExpressionField; call: Call; numbers: number[] },
): Result {
  const reward = [scope, analysis, field, expression(call.args[0])] as const;
  const level = [numbers.slice(-1), call.complement ? 'above' : 'atMost'] as const;
  const isTotal = call.name === 'totalCdf';
  const withImpulses = (): Probabilities =>
    isTotal
      ? totalWithImpulses(analysis, impulseChain(...reward), ...level)
      : accumulatedWithImpulses(analysis, impulseChain(...reward), numbers[0], ...level);
  const without = (): Probabilities =>
    isTotal
      ? totalDistribution(analysis, rewardVector(...reward), ...level)
      : accumulatedDistribution(analysis, rewardVector(...reward), numbers[0], ...level);
  return onlyResult(countsFirings(scope, field, reward[3]) ? withImpulses() : without(), analysis);
}
