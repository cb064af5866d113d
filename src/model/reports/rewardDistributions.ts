import { capitalised } from '../base/notation';
import { roundStep } from '../base/numbers';
import { accumulatedDistribution, totalDistribution } from '../measures/distributions';
import { endings, rewardUntilAbsorption, transientResults } from '../measures/expectations';
import { impulseChain } from '../measures/impulseChain';
import { accumulatedWithImpulses, totalWithImpulses } from '../measures/impulseDistributions';
import { UndefinedError } from '../measures/result';
import { gainsAndLosses, mentionOf, rewardVector } from '../measures/rewards';
import { firingDegree, NO_FIRINGS, NOT_PER_FIRING, ONLY_PER_FIRING, PER_FIRING } from '../scope/firings';
import { SolverError } from '../solvers/core/solution';
import { clockRate } from '../solvers/core/stepper';
import type { ImpulseChain } from '../solvers/rewardDistribution/countedChain';
import { extremes, type Probabilities } from '../solvers/rewardDistribution/distribution';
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
  /** It is left out if the model never stops earning. */
  forever?: Plot | string;
  /** The reward takes separate values, so its distribution function is a staircase. */
  isStepped: boolean;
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

/** The mean rates at which each state gains and loses. */
const meanGainsAndLosses = ({ reward, jumps }: ImpulseChain): Float64Array[] =>
  [1, -1].map((sign) =>
    reward.map((own, state) =>
      jumps[state].reduce(
        (sum, { rate, impulse }) => sum + rate * Math.max(0, sign * impulse),
        Math.max(0, sign * own),
      ),
    ),
  );

/** The levels to start a chart with, from the mean gains and losses. They have room for two impulses, however rare. */
function rangeOf([gains, losses = 0]: number[], model?: ImpulseChain): [number, number] {
  const [least, most] = extremes([0, ...(model?.jumps.flat() ?? []).map(({ impulse }) => impulse)]);
  return [2 * least - MEANS_SHOWN * losses, 2 * most + MEANS_SHOWN * gains];
}

function orReason<T>(plot: () => T): T | string {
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
  const mention = mentionOf(scope, reward);
  const vector = rewardVector(scope, analysis, ...mention);
  const degree = firingDegree(scope, mention[1]);
  let split: ImpulseChain | undefined;
  const impulses = (): ImpulseChain => {
    if (degree === NOT_PER_FIRING) throw new UndefinedError(`in a distribution, ${ONLY_PER_FIRING}`);
    return (split ??= impulseChain(scope, analysis, ...mention));
  };
  return {
    reward: reward.id,
    time,
    isStepped:
      discrete || (degree === PER_FIRING && orReason(() => impulses().reward.every((rate) => rate === 0)) === true),
    untilTime: orReason(() => {
      const label = 'P{Y(t) ≤ y}';
      if (degree === NO_FIRINGS) {
        const [least, most] = extremes(vector.filter((_, state) => analysis.reached()[state]));
        return plotted(label, least * time, most * time, (levels) =>
          accumulatedDistribution(analysis, vector, time, levels, 'atMost'),
        );
      }
      const model = impulses();
      const means = transientResults(analysis, meanGainsAndLosses(model), time);
      const range = rangeOf(
        means.map(({ accumulated }) => accumulated.value),
        model,
      );
      return plotted(label, ...range, (levels) => accumulatedWithImpulses(analysis, model, time, levels, 'atMost'));
    }),
    forever: orReason(() => {
      if (![...endings(analysis, vector).values()].includes('stops')) return undefined;
      const model = degree === NO_FIRINGS ? undefined : impulses();
      const parts = model ? meanGainsAndLosses(model) : gainsAndLosses(vector);
      const range = rangeOf(
        parts.map((part) => rewardUntilAbsorption(analysis, part).value),
        model,
      );
      return plotted('P{Y(∞) ≤ y}', ...range, (levels) =>
        model
          ? totalWithImpulses(analysis, model, levels, 'atMost')
          : totalDistribution(analysis, vector, levels, 'atMost'),
      );
    }),
  };
}
