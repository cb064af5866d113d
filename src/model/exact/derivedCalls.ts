/** The derived calls in exact arithmetic, by the methods that measures/firstPassage and measures/pathProbability describe. */
import { ClosedForm } from '../algebra/closedForm';
import { dot } from '../algebra/linear';
import { PLAIN, printRatio } from '../algebra/print';
import { Ratio } from '../algebra/ratio';
import { AlgebraError } from '../algebra/ring';
import type { DerivedName, MeasureName } from '../expression/measureCalls';
import { EXACT_ANSWERS } from './calls';
import type { ExactChain } from './chain';
import { ratioOf } from './scope';

export interface ExactDerivedQuestion {
  chain: ExactChain;
  /** An argument, state by state, as an amount or as a condition. */
  reward: (index: number) => Ratio[];
  condition: (index: number) => boolean[];
  numbers: Ratio[];
}

/** A path is solved once for each pair of states at two times that follow each other. */
const MAX_PAIRS = 400;

const indicator = (chain: ExactChain, condition: boolean[]): Ratio[] => condition.map((holds) => chain.whole(holds));
const only = (chain: ExactChain, state: number): Ratio[] => chain.rows.map((_, i) => chain.whole(i === state));

function basic(name: MeasureName, chain: ExactChain, reward: Ratio[], ...numbers: Ratio[]): ClosedForm {
  return EXACT_ANSWERS[name]({
    chain,
    reward: () => reward,
    condition: () => reward.map(({ isZero }) => !isZero),
    numbers,
  });
}

/** Σ zᵢ fᵢ, where z is the mean time in each state before the chain stops, and f is a basic call from that state. */
function weightedByTime(name: MeasureName, stopped: ExactChain, goal: Ratio[]): Ratio {
  const times = stopped.rows.map((_, state) => dot(stopped.timeIn(), only(stopped, state)));
  const sum = Ratio.sum(stopped.ring, times);
  return sum.isZero
    ? sum
    : sum.times(ratioOf(basic(name, stopped.startingIn(times.map((time) => time.over(sum))), goal)));
}

function path({ chain, condition, numbers }: ExactDerivedQuestion): ClosedForm {
  const points = numbers
    .map((time, i) => ({ time, holds: condition(2 * i) }))
    .sort((a, b) => a.time.approximately() - b.time.approximately());
  // A gap with a minus in it can change its sign, and the formula would not hold in the other order.
  if (points.some(({ time }, i) => i > 0 && printRatio(time.minus(points[i - 1].time), PLAIN).includes('-')))
    throw new AlgebraError('the order of its times depends on the symbols. Write a later time as a sum, such as 1 + t');
  const zero = ClosedForm.of(chain.whole(0));
  let [now, starts] = [chain.whole(0), [{ from: chain, weight: ClosedForm.of(chain.whole(1)) }]];
  const carried = (wanted: Ratio[], time: Ratio): ClosedForm =>
    starts.reduce((sum, { from, weight }) => sum.plus(weight.times(basic('at', from, wanted, time.minus(now)))), zero);
  for (const { time, holds } of points.slice(0, -1)) {
    const states = [...holds.keys()].filter((state) => holds[state]);
    if (states.length * starts.length > MAX_PAIRS) throw new AlgebraError('its conditions hold in too many states');
    starts = states.map((state) => ({
      from: chain.startingIn(only(chain, state)),
      weight: carried(only(chain, state), time),
    }));
    now = time;
  }
  const { time, holds } = points[points.length - 1];
  return carried(indicator(chain, holds), time);
}

export const EXACT_DERIVED: Partial<Record<DerivedName, (question: ExactDerivedQuestion) => ClosedForm>> = {
  until({ chain, condition, numbers }) {
    const [allowed, goal] = [condition(0), condition(1)];
    return basic('reach', chain.stoppedAt(allowed.map((holds) => !holds)), indicator(chain, goal), ...numbers);
  },
  total({ chain, reward, condition }) {
    const goal = condition(1);
    return basic(
      'total',
      chain.stoppedAt(goal),
      reward(0).map((amount, state) => (goal[state] ? chain.whole(0) : amount)),
    );
  },
  timeVariance({ chain, condition }) {
    const [stopped, goal] = [chain.stoppedAt(condition(0)), indicator(chain, condition(0))];
    const mean = ratioOf(basic('timeTo', stopped, goal));
    const twice = chain.whole(2).times(weightedByTime('timeTo', stopped, goal));
    return ClosedForm.of(twice.minus(mean.times(mean.plus(chain.whole(chain.discrete)))));
  },
  timeIfReached({ chain, condition }) {
    const [stopped, goal] = [chain.stoppedAt(condition(0)), indicator(chain, condition(0))];
    return ClosedForm.of(weightedByTime('reach', stopped, goal).over(ratioOf(basic('reach', stopped, goal))));
  },
  path,
};
