import { capitalised } from '../base/notation';
import { roundStep } from '../base/numbers';
import { accumulatedDistribution, totalDistribution } from '../measures/distributions';
import { endings, rewardUntilAbsorption } from '../measures/expectations';
import { UndefinedError } from '../measures/result';
import { countsFirings, FIRINGS_ARE_JUMPS, gainsAndLosses, mentionOf, rewardVector } from '../measures/rewards';
import { SolverError } from '../solvers/core/solution';
import { clockRate } from '../solvers/core/stepper';
import type { Probabilities } from '../solvers/rewardDistribution/distribution';
import { chooseHorizon } from './horizon';
import { errorBesideHeight, type Plot, type ViewContext } from './view';

const INTERVALS = 80;
/** The chart closes in on the levels between these probabilities. */
const TAIL = 5e-4;
const MAX_ZOOMS = 3;
/** The time that is chosen for the user has at most this many jumps, so that the chart comes quickly. */
const EASY_TICKS = 200;
const MEANS_SHOWN = 4;

export interface DistributionsReport {
  reward: string;
  time: number;
  /** Each is a chart, or why there is none. */
  untilTime: Plot | string;
  forever: Plot | string;
}

/** Round levels that cover a range, with one to spare at each end so that a jump there shows. */
function levelsOver(low: number, high: number): number[] {
  const step = roundStep((high - low || Math.abs(high) || 1) / INTERVALS, false);
  const first = Math.floor(low / step) - 1;
  return Array.from({ length: Math.ceil(high / step) + 2 - first }, (_, i) =>
    Number(((first + i) * step).toPrecision(14)),
  );
}

function plotted(label: string, low: number, high: number, solve: (levels: number[]) => Probabilities): Plot {
  for (let zooms = 0; ; zooms++) {
    const x = levelsOver(low, high);
    const { values, errors, method } = solve(x);
    const [bottom, top] = [values[0], values[values.length - 1]];
    const from = Math.max(0, values.findIndex((value) => value > bottom + TAIL) - 1);
    const to = values.findIndex((value) => value >= top - TAIL);
    if (zooms === MAX_ZOOMS || to - from > x.length / 3 || to - from < 1) {
      return {
        x,
        lines: [{ label, values }],
        method,
        error: errorBesideHeight([{ instant: values, instantError: errors }]),
      };
    }
    [low, high] = [x[from], x[to]];
  }
}

function orReason(plot: () => Plot | string): Plot | string {
  try {
    return plot();
  } catch (error) {
    if (error instanceof SolverError || error instanceof UndefinedError) return `${capitalised(error.message)}.`;
    throw error;
  }
}

export function rewardDistributions({ scope, analysis, request }: ViewContext): DistributionsReport | undefined {
  const { rewards } = scope.model;
  const reward = rewards.find(({ id }) => id === request.reward) ?? rewards.at(0);
  if (!reward || analysis.regenerative) return undefined;
  const discrete = analysis.chain.stay !== undefined;
  const asked =
    request.distributionTime ??
    Math.min(chooseHorizon(analysis).time, roundStep(EASY_TICKS / clockRate(analysis.chain), discrete));
  const time = discrete ? Math.ceil(asked) : asked;
  if (countsFirings(scope, ...mentionOf(scope, reward)))
    return { reward: reward.id, time, untilTime: FIRINGS_ARE_JUMPS, forever: FIRINGS_ARE_JUMPS };
  const vector = rewardVector(scope, analysis, ...mentionOf(scope, reward));
  const met = vector.filter((_, state) => analysis.reached()[state]);
  const [least, most] = [met.reduce((a, b) => Math.min(a, b)), met.reduce((a, b) => Math.max(a, b))];
  return {
    reward: reward.id,
    time,
    untilTime: orReason(() =>
      plotted('P{Y(t) ≤ y}', least * time, most * time, (levels) =>
        accumulatedDistribution(analysis, vector, time, levels, 'atMost'),
      ),
    ),
    forever: orReason(() => {
      if (![...endings(analysis, vector).values()].includes('stops'))
        return 'The model never stops earning, so Y(∞) is infinite.';
      const [gains, losses = 0] = gainsAndLosses(vector).map((part) => rewardUntilAbsorption(analysis, part).value);
      return plotted('P{Y(∞) ≤ y}', -MEANS_SHOWN * losses, MEANS_SHOWN * gains, (levels) =>
        totalDistribution(analysis, vector, levels, 'atMost'),
      );
    }),
  };
}
