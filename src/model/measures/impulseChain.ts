/** Splits a reward into what is earned over time and what each jump of the chain earns. */
import { asEvaluator } from '../expression/compile';
import type { Expression } from '../expression/syntax';
import { FINITE, type ExpressionField } from '../scope/expressionField';
import { PROBE_RATE } from '../scope/firings';
import type { Scope } from '../scope/scope';
import { SolverError } from '../solvers/core/solution';
import { MatrixBuilder } from '../solvers/core/sparse';
import { Censoring } from '../solvers/elimination/censoring';
import type { ImpulseChain, Jump } from '../solvers/rewardDistribution/countedChain';
import type { StateSpace } from '../statespace/stateSpace';
import type { Analysis } from './analysis';

const MAX_STATES = 50_000;
/** The pairs of a marking and a sum of impulses that are followed from one state. */
const MAX_PAIRS = 20_000;

/**
 * The jumps out of a state, through any vanishing markings. Ways that earn different sums are kept apart.
 * @param stateOf gives the state that a marking is, and nothing for a vanishing marking.
 */
function jumpsFrom(
  space: StateSpace,
  start: number,
  stateOf: Map<number, number>,
  amountOf: (element: string) => number,
): Jump[] {
  const pairs = [{ marking: start, sum: 0 }];
  const indexOf = new Map<string, number>();
  const isLeft = (i: number): boolean => i === 0 || !stateOf.has(pairs[i].marking);
  const rows: [number, number][][] = [];
  for (let i = 0; i < pairs.length; i++) {
    if (i > MAX_PAIRS) throw new SolverError('a loop of immediate transitions earns, so one jump can earn any amount');
    rows[i] = (isLeft(i) ? space.firingsFrom(pairs[i].marking) : []).map(({ to, rateOrWeight, element }) => {
      const sum = pairs[i].sum + (element === undefined ? 0 : amountOf(element));
      const key = `${to} ${sum}`;
      if (!indexOf.has(key)) indexOf.set(key, pairs.push({ marking: to, sum }) - 1);
      return [indexOf.get(key) as number, rateOrWeight];
    });
  }
  const edges = new MatrixBuilder(pairs.length);
  for (const row of rows) {
    for (const [to, value] of row) edges.add(to, value);
    edges.endRow();
  }
  const censoring = new Censoring(
    edges.build(),
    Uint8Array.from(pairs, (_, i) => Number(i > 0 && isLeft(i))),
  );
  const { columns, values } = censoring.rates(() => {});
  return Array.from(columns, (column, e) => {
    const { marking, sum } = pairs[censoring.kept[column]];
    return { to: stateOf.get(marking) as number, rate: values[e], impulse: sum };
  });
}

/** An amount is evaluated in the tangible state before the firing. States that cannot be reached earn nothing. */
export function impulseChain(scope: Scope, analysis: Analysis, field: ExpressionField, part: Expression): ImpulseChain {
  const { space, size, chain, discrete } = analysis;
  if (size > MAX_STATES) throw new SolverError('with transition rewards, distributions are limited to 50,000 states');
  let firing: string | undefined;
  const evaluate = asEvaluator(
    scope.compile<number>(
      field,
      {
        occupancy: (node) => space.occupancy(node),
        nodeOf: space.nodeOf,
        firingRate: (elements) => () => (firing && elements.includes(firing) ? PROBE_RATE : 0),
      },
      part,
    ),
  );
  function valueWith(state: number, element?: string): number {
    firing = element;
    const value = evaluate(state);
    if (!Number.isFinite(value)) throw field.badValue(value, FINITE, space.where(state));
    return value;
  }
  const reached = analysis.reached();
  const reward = new Float64Array(size).map((_, state) => (reached[state] ? valueWith(state) : 0));
  const markings = Array.from(reward, (_, state) => space.graph?.markingOf(state) ?? state);
  const stateOf = new Map(markings.map((marking, state) => [marking, state]));
  const jumps = markings.map((marking, state) => {
    if (!reached[state]) return [];
    const amountOf = (element: string): number => (valueWith(state, element) - reward[state]) / PROBE_RATE;
    const own = jumpsFrom(space, marking, stateOf, amountOf);
    if (!discrete) return own;
    const steps = own.length > 0 ? own : [{ to: state, rate: 1, impulse: 0 }];
    return steps.map((step) => ({ ...step, impulse: step.impulse + reward[state] }));
  });
  return { initial: chain.initial, discrete, reward: discrete ? new Float64Array(size) : reward, jumps };
}
