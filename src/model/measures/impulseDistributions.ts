/** The distributions of a reward Y = S + J, where S is earned over time and J is the sum of the impulses of the jumps. */
import { membersOf } from '../solvers/core/classes';
import { EPSILON, joinMethods, SolverError, type SolverOptions } from '../solvers/core/solution';
import { dot } from '../solvers/core/sparse';
import { beaudryTransform } from '../solvers/rewardDistribution/beaudry';
import {
  countedChain,
  CUT_OFF,
  type CountedChain,
  type Cuts,
  type ImpulseChain,
} from '../solvers/rewardDistribution/countedChain';
import { extremes, isTie, type Probabilities, type Side } from '../solvers/rewardDistribution/distribution';
import { bySericola } from '../solvers/rewardDistribution/sericola';
import { transient } from '../solvers/transient/transient';
import type { Analysis } from './analysis';
import { ChainAnalysis } from './chainAnalysis';
import { endings } from './expectations';
import { UndefinedError } from './result';

const FIRST_CUT = 8;
/** The probability of being cut off is brought below this share of an answer, or for a curve below the second number. */
const CUT = { answer: 1e-12, curve: 1e-9 };
/** An answer below this is not followed any further. */
const SMALLEST = 1e-100;

const isOn = (side: Side, a: number, b: number, level: number): boolean =>
  (a + b <= level || isTie(a, b, level)) === (side === 'atMost');

/** The values of J that leave the question open, if S lies between two bounds. They have room for ties. */
function openRange(levels: number[], least: number, most: number): Pick<Cuts, 'low' | 'high'> {
  const [lowest, highest] = extremes(levels);
  const room = (level: number, bound: number): number => 1e-9 * (Math.abs(level) + Math.abs(bound));
  return { low: lowest - most - room(lowest, most), high: highest - least + room(highest, least) };
}

/** Follows more and more impulses, until the paths that have still more no longer matter. */
function withGrowingCut(
  build: (impulses: number) => CountedChain,
  cutOff: (counted: CountedChain) => number,
  solve: (counted: CountedChain) => Probabilities,
): Probabilities {
  let allowed = CUT.curve;
  for (let impulses = FIRST_CUT; ; impulses = Math.ceil(1.5 * impulses)) {
    const counted = build(impulses);
    const lost = counted.chain.rates.columns.includes(CUT_OFF) ? cutOff(counted) : 0;
    if (lost > allowed) continue;
    const { values, errors, method } = solve(counted);
    if (values.length === 1) allowed = CUT.answer * Math.max(values[0], SMALLEST);
    if (lost <= allowed) return { values, errors: errors.map((error) => error + lost), method };
  }
}

/** One side of the distribution of Y(t), at each level. */
export function accumulatedWithImpulses(
  analysis: Analysis,
  model: ImpulseChain,
  time: number,
  levels: number[],
  side: Side,
): Probabilities {
  const { options } = analysis;
  const [least, most] = extremes(model.reward.filter((_, state) => analysis.reached()[state]));
  const range = openRange(levels, least * time, most * time);
  return withGrowingCut(
    (impulses) => countedChain(model, { impulses, ...range }),
    ({ chain }) => transient(chain, [time], [CUT_OFF], options).allSeries[0].instant[0],
    ({ chain, states, sums }) => {
      if (least < most) {
        const reward = Float64Array.from(states, (state) => (state < 0 ? least : model.reward[state]));
        return bySericola(chain, reward, time, levels, side, options.monitor, sums);
      }
      const observables = levels.map((level) => sums.map((sum) => Number(isOn(side, least * time, sum, level))));
      const { allSeries, methods } = transient(chain, [time], observables, options);
      return {
        values: Float64Array.from(allSeries, ({ instant }) => instant[0]),
        errors: Float64Array.from(allSeries, ({ instantError }) => instantError[0]),
        method: methods[0],
      };
    },
  );
}

/** What the chain goes on to earn from each recurrent state: 0, or an infinite amount. */
function remainders(analysis: Analysis, { reward, jumps }: ImpulseChain): (state: number) => number | undefined {
  const classes = analysis.classes();
  const means = reward.map((own, state) => jumps[state].reduce((sum, { rate, impulse }) => sum + rate * impulse, own));
  const found = endings(analysis, means);
  for (const [c, ending] of found) {
    const earns = (state: number): boolean => reward[state] !== 0 || jumps[state].some(({ impulse }) => impulse !== 0);
    if (ending === 'stops' && membersOf(classes, c).some(earns))
      throw new UndefinedError('gains and losses balance in a closed class, so the total swings for ever');
  }
  return (state) => {
    const ending = found.get(classes.classOf[state]);
    return ending && { stops: 0, gains: Infinity, loses: -Infinity }[ending];
  };
}

/** The values of J that a counted chain can end with, and their probabilities. */
interface EndSums {
  values: number[];
  chances: Float64Array;
  /** For each state, the number of its value. It is −1 for a transient state. */
  endingOf: number[];
  cutOff: number;
  /** The relative error of the chances. */
  error: number;
  method: string;
}

function endSums({ chain, sums }: CountedChain, options: SolverOptions): EndSums {
  const analysis = new ChainAnalysis(chain, options);
  const { classOf } = analysis.classes();
  const { endsIn, method, error } = analysis.absorption();
  const numberOf = new Map<number, number>();
  const endingOf = Array.from(sums, (sum, state) =>
    classOf[state] < 0 ? -1 : (numberOf.get(sum) ?? numberOf.set(sum, numberOf.size).size - 1),
  );
  const chances = new Float64Array(numberOf.size);
  endingOf.forEach((ending, state) => ending >= 0 && (chances[ending] += endsIn[classOf[state]]));
  return {
    values: [...numberOf.keys()],
    chances,
    endingOf,
    cutOff: endsIn[classOf[CUT_OFF]],
    error: error + 4 * EPSILON,
    method,
  };
}

/**
 * P{Y ≤ y} = Σₖ P{S ≤ y − k, J = k}. After Beaudry's transformation, |S| is the time until absorption.
 * @param sign is that of the rewards that are earned over time.
 */
function mixedTotal(
  { chain, states }: CountedChain,
  ends: EndSums,
  reward: Float64Array,
  sign: number,
  levels: number[],
  side: Side,
  options: SolverOptions,
): Probabilities {
  const rates = Float64Array.from(states, (state) => reward[state] ?? 0);
  const earning = beaudryTransform(chain, rates, (i) => ends.endingOf[i], ends.values.length, options.monitor);
  const roomFor = (sum: number, level: number): number => (isTie(0, sum, level) ? 0 : sign * (level - sum));
  // With a room of exactly 0, the paths with S = 0 are at the level, which is on the lower side.
  const isOpen = (room: number): boolean => Number.isFinite(room) && (sign > 0 ? room >= 0 : room > 0);
  const times = [...new Set(levels.flatMap((level) => ends.values.map((sum) => roomFor(sum, level)).filter(isOpen)))];
  times.sort((a, b) => a - b);
  const timeIndex = new Map(times.map((time, t) => [time, t]));
  const observables = ends.values.map((_, k) => earning.reward.length + k);
  const { allSeries, methods } = transient(earning.chain, times.length > 0 ? times : [0], observables, options);
  const wantsWithin = (side === 'atMost') === sign > 0;
  const [values, errors] = [new Float64Array(levels.length), new Float64Array(levels.length)];
  levels.forEach((level, index) =>
    ends.values.forEach((sum, k) => {
      const [room, chance] = [roomFor(sum, level), ends.chances[k]];
      const t = isOpen(room) ? timeIndex.get(room) : undefined;
      const within = t === undefined ? chance * Number(room === Infinity) : allSeries[k].instant[t];
      const part = wantsWithin ? within : Math.max(0, chance - within);
      values[index] += part;
      errors[index] +=
        t === undefined ? ends.error * part : allSeries[k].instantError[t] + (wantsWithin ? 0 : ends.error * chance);
    }),
  );
  return { values, errors, method: joinMethods(['beaudry', ...methods]) };
}

/** One side of the distribution of Y(∞), at each level. */
export function totalWithImpulses(
  analysis: Analysis,
  model: ImpulseChain,
  levels: number[],
  side: Side,
): Probabilities {
  const { options } = analysis;
  const remainder = remainders(analysis, model);
  const [least, most] = extremes([0, ...model.reward.filter((_, state) => remainder(state) === undefined)]);
  if (least < 0 && most > 0)
    throw new SolverError('beside transition rewards, the rewards that are earned over time must all have one sign');
  const mayEarn = (amount: number): boolean => model.jumps.some((_, state) => remainder(state) === amount);
  const range = openRange(
    levels,
    least < 0 || mayEarn(-Infinity) ? -Infinity : 0,
    most > 0 || mayEarn(Infinity) ? Infinity : 0,
  );
  let ends: EndSums | undefined;
  return withGrowingCut(
    (impulses) => {
      ends = undefined;
      return countedChain(model, { impulses, ...range, remainder });
    },
    (counted) => (ends = endSums(counted, options)).cutOff,
    (counted) => {
      const own = ends ?? endSums(counted, options);
      if (least < most) return mixedTotal(counted, own, model.reward, Math.sign(least + most), levels, side, options);
      const values = Float64Array.from(levels, (level) =>
        dot(
          own.chances,
          Float64Array.from(own.values, (sum) => Number(isOn(side, 0, sum, level))),
        ),
      );
      return { values, errors: values.map((value) => value * own.error), method: own.method };
    },
  );
}
