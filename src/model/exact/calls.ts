import { ClosedForm } from '../algebra/closedForm';
import { dot } from '../algebra/linear';
import { Ratio } from '../algebra/ratio';
import { AlgebraError } from '../algebra/ring';
import type { MeasureName } from '../expression/measureCalls';
import type { ExactChain } from './chain';
import { meansAfterSteps } from './overSteps';
import { integral, meanExpolynomials, totalDistribution, valueAt } from './overTime';

export interface ExactQuestion {
  chain: ExactChain;
  /** The first argument, state by state, as an amount or as a condition. */
  reward: () => Ratio[];
  condition: () => boolean[];
  numbers: Ratio[];
}

export class InfiniteValue extends AlgebraError {}

const infinite = (): never => {
  throw new InfiniteValue('a part of it is infinite, at these values or in general');
};
const indicator = (chain: ExactChain, condition: boolean[]): Ratio[] => condition.map((holds) => chain.whole(holds));
const opposite = (condition: boolean[]): boolean[] => condition.map((holds) => !holds);
const entries = (chain: ExactChain, condition: boolean[]): Ratio[] => chain.ratesInto((state) => condition[state]);
const recurs = (chain: ExactChain, reward: Ratio[]): boolean =>
  reward.some((amount, state) => !amount.isZero && chain.shape.isRecurrentAndReachable(state));

/** E[Z(t)], or with `summed` E[Y(t)]. */
function expected(chain: ExactChain, reward: Ratio[], time: Ratio, summed = false): ClosedForm {
  if (chain.discrete && !time.fraction) return meansAfterSteps(chain, [reward], time, summed)[0];
  if (chain.discrete || time.isZero) {
    const { at, before } = chain.after(Math.round(time.approximately()));
    return ClosedForm.of(dot(summed ? before : at, reward));
  }
  const [expolynomial] = meanExpolynomials(chain, [reward]);
  return valueAt(summed ? integral(chain, expolynomial) : expolynomial, time);
}

const total = (chain: ExactChain, reward: Ratio[]): Ratio =>
  recurs(chain, reward) ? infinite() : dot(chain.timeIn(), reward);
const timeTo = (chain: ExactChain, condition: boolean[]): ClosedForm =>
  ClosedForm.of(total(chain.stoppedAt(condition), indicator(chain, opposite(condition))));

function reach(chain: ExactChain, condition: boolean[], time?: Ratio): ClosedForm {
  const stopped = chain.stoppedAt(condition);
  if (time) return expected(stopped, indicator(chain, condition), time);
  return ClosedForm.of(stopped.endsIn([...condition.keys()].filter((state) => condition[state])));
}

/** The chain from the start of a stay in a condition: one in the long run if stays recur, and otherwise the first. */
function typicalStay(chain: ExactChain, condition: boolean[]): ExactChain {
  const again = recurs(chain, entries(chain, condition));
  const stopped = chain.stoppedAt(condition);
  const flows = condition.map((holds, target) => {
    if (!holds) return chain.whole(0);
    const rates = condition.map((inside, from) => (inside ? chain.whole(0) : chain.generator(from, target)));
    return again ? chain.steady(rates) : chain.initial[target].plus(dot(stopped.timeIn(), rates));
  });
  const sum = Ratio.sum(chain.ring, flows);
  return chain.startingIn(flows.map((flow) => flow.over(sum)));
}

const notFound = (name: string) => (): never => {
  throw new AlgebraError(`${name}() is computed in floats only`);
};

export const EXACT_ANSWERS: Record<MeasureName, (question: ExactQuestion) => ClosedForm> = {
  steady: ({ chain, reward }) => ClosedForm.of(chain.steady(reward())),
  at: ({ chain, reward, numbers: [time] }) => expected(chain, reward(), time),
  accumulated: ({ chain, reward, numbers: [time] }) => expected(chain, reward(), time, true),
  average: ({ chain, reward, numbers: [time] }) =>
    time.isZero ? expected(chain, reward(), time) : expected(chain, reward(), time, true).over(ClosedForm.of(time)),
  peak: notFound('peak'),
  total: ({ chain, reward }) => ClosedForm.of(total(chain, reward())),
  accumulatedCdf: notFound('accumulatedCdf'),
  totalCdf({ chain, reward, numbers: [level] }) {
    if (chain.discrete) throw new AlgebraError("a DTMC's totalCdf() is computed in floats only");
    const expolynomial = totalDistribution(chain, reward());
    return valueAt(level.approximately() < 0 ? [] : expolynomial, level);
  },
  reach: ({ chain, condition, numbers }) => reach(chain, condition(), numbers.at(0)),
  timeTo: ({ chain, condition }) => timeTo(chain, condition()),
  hazard({ chain, condition, numbers: [time] }) {
    const [holds, stopped] = [condition(), chain.stoppedAt(condition())];
    return expected(stopped, entries(chain, holds), time).over(
      expected(stopped, indicator(chain, opposite(holds)), time),
    );
  },
  frequency: ({ chain, condition }) => ClosedForm.of(chain.steady(entries(chain, condition()))),
  visits({ chain, condition }) {
    const holds = condition();
    const atStart = Ratio.sum(
      chain.ring,
      chain.initial.filter((_, state) => holds[state]),
    );
    return ClosedForm.of(atStart.plus(total(chain, entries(chain, holds))));
  },
  sojourn: ({ chain, condition }) => timeTo(typicalStay(chain, condition()), opposite(condition())),
  sojournCdf: ({ chain, condition, numbers: [time] }) =>
    reach(typicalStay(chain, condition()), opposite(condition()), time),
};
