import { formatCount, formatNumber } from '../base/numbers';
import type { Ending, Goal } from './simulation';

/** Says what ended a run. */
export function endingText(ending: Ending, { precision, seconds }: Goal, firings: number): string {
  const wanted = `±${formatNumber(100 * precision)}%`;
  const after = `after ${formatCount(firings)} firings`;
  return {
    precision: `Reached ${wanted} ${after}.`,
    time: `The ${formatNumber(seconds)} s ran out ${after}, before everything was within ${wanted}.`,
    firings: `Stopped as asked ${after}, before everything was within ${wanted}.`,
    verdict: `Stopped ${after}, since more would not help.`,
  }[ending];
}
