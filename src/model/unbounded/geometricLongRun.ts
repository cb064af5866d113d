/** The long run of a net that is a positive recurrent quasi-birth-death process. */
import { asEvaluator } from '../expression/compile';
import type { Expression } from '../expression/syntax';
import { describeMarking, type Marking, type Net } from '../kinds/net/compile';
import { ChainAnalysis } from '../measures/chainAnalysis';
import { gainsMinusLosses, unlessTooSmall, type Result } from '../measures/result';
import { Asymptotics, highestOf, type Phase } from '../scope/asymptotics';
import { FINITE, type ExpressionField } from '../scope/expressionField';
import type { Scope } from '../scope/scope';
import { EPSILON, type SolverOptions } from '../solvers/core/solution';
import { dot, indicesWhere, MatrixBuilder, sumOf } from '../solvers/core/sparse';
import { after, sumsOf } from '../solvers/qbd/dense';
import { matrixGeometric, type MatrixGeometric } from '../solvers/qbd/matrixGeometric';
import type { QuasiBirthDeath } from './quasiBirthDeath';

const TOLERANCE = 1e-7;
const METHOD = 'matrix-geometric';
/** The operations that may go into summing a reward level by level. */
const MAX_WORK = 1e9;
const WORK_OF_A_VALUE = 50;
/** Below this, the probability of a level no longer counts. */
const UNDERFLOW = 1e-300;

/** A state of the truncation, moved up by some levels. */
interface Point {
  state: number;
  levels: number;
}

export class GeometricLongRun {
  /** The relative error of the probabilities. */
  readonly error: number;
  private readonly solution: MatrixGeometric;
  /** The states below the first level that repeats. */
  private readonly boundary: number[];
  /** By the states of the truncation, as far as that level. */
  private readonly probabilities: Float64Array;

  constructor(
    private readonly scope: Scope,
    private readonly net: Net,
    private readonly process: QuasiBirthDeath,
    options: SolverOptions,
  ) {
    const { place, truncation, base, states, blocks } = process;
    const { space, size, chain } = truncation.absorbing;
    const { rowStart, columns, values } = chain.rates;
    const { returns, powers, error } = (this.solution = matrixGeometric(blocks, options.monitor));
    const tokensIn = space.occupancy(place);
    this.boundary = [...indicesWhere(size, (state) => tokensIn(state) < base)];

    // The chain is censored to the boundary and the first level, and each closed class is then scaled for its tail.
    const kept = [...this.boundary, ...states];
    const indexOf = new Map(kept.map((state, i) => [state, i]));
    const firstPhase = this.boundary.length;
    const builder = new MatrixBuilder(kept.length);
    kept.forEach((state, i) => {
      for (let e = rowStart[state]; e < rowStart[state + 1]; e++)
        if (indexOf.has(columns[e])) builder.add(indexOf.get(columns[e]) as number, values[e]);
      returns[i - firstPhase]?.forEach((rate, j) => firstPhase + j !== i && builder.add(firstPhase + j, rate));
      builder.endRow();
    });
    const initial = Float64Array.from(kept, (state) => chain.initial[state]);
    const censored = new ChainAnalysis({ rates: builder.build(), initial }, { ...options, guess: undefined });
    const { vector, error: ownError } = censored.longRun();
    const { classOf, count } = censored.classes();
    const tails = sumsOf(powers);
    const [weights, totals] = [new Float64Array(count), new Float64Array(count)];
    vector.forEach((probability, i) => {
      weights[classOf[i]] += probability;
      totals[classOf[i]] += probability * (tails[i - firstPhase] ?? 1);
    });
    this.probabilities = new Float64Array(size);
    vector.forEach((probability, i) => {
      if (probability > 0) this.probabilities[kept[i]] = (probability * weights[classOf[i]]) / totals[classOf[i]];
    });
    this.error = error + 2 * ownError;
  }

  private get firstLevel(): Float64Array {
    return Float64Array.from(this.process.states, (state) => this.probabilities[state]);
  }

  private tokens(place: string): (point: Point) => number {
    const { truncation, width } = this.process;
    const tokensIn = truncation.absorbing.space.occupancy(place);
    const step = place === this.process.place ? width : 0;
    return ({ state, levels }) => tokensIn(state) + step * levels;
  }

  private markingAt(point: Point): Marking {
    return Int32Array.from(this.net.places, ({ id }) => this.tokens(id)(point));
  }

  /** The probabilities of the markings with up to so many tokens, by their tokens joined with commas. */
  probabilitiesUpTo(tokens: number): Map<string, number> {
    const { states, base, width } = this.process;
    const found = new Map<string, number>();
    for (const state of this.boundary)
      found.set(this.markingAt({ state, levels: 0 }).join(), this.probabilities[state]);
    for (let [levels, x] = [0, this.firstLevel]; base + width * levels <= tokens; levels++) {
      states.forEach((state, i) => found.set(this.markingAt({ state, levels }).join(), x[i]));
      x = after(x, this.solution.R);
    }
    return found;
  }

  /** From which level on a reward is a polynomial in the level, and of what degree. Nothing if it never is one. */
  polynomialTail(reward: Expression): { levels: number; degree: number } | undefined {
    const { place, states, base, width } = this.process;
    const asymptotics = new Asymptotics(this.scope, (id) => id === place);
    const lengths = states.map((state) => {
      const phase: Phase = {
        tokens: (id) => this.tokens(id)({ state, levels: 0 }),
        firingRate: (ids) => this.firingRates(ids)[state],
      };
      return asymptotics.of(reward, phase)?.length ?? Infinity;
    });
    const degree = Math.max(...lengths) - 1;
    const levels = Math.max(0, Math.ceil((highestOf(asymptotics.thresholds) - base) / width));
    return degree < Infinity ? { levels, degree } : undefined;
  }

  private readonly rates = new Map<string, Float64Array>();

  private firingRates(ids: string[]): Float64Array {
    const key = ids.join();
    if (!this.rates.has(key)) this.rates.set(key, this.process.truncation.absorbing.space.firingRates(ids));
    return this.rates.get(key) as Float64Array;
  }

  /**
   * The mean of a reward, or of 1 minus it. The levels are summed one by one until the reward is a polynomial, and the
   * rest by Σⱼ C(j, k) Rʲ = Rᵏ (I − R)⁻ᵏ⁻¹. Nothing for any other reward, or if there are too many levels.
   */
  mean(field: ExpressionField, reward: Expression, complement: boolean): Result | undefined {
    const { states } = this.process;
    const { R, powers } = this.solution;
    const compiled = asEvaluator(
      this.scope.compile<Point>(
        field,
        {
          occupancy: (place) => this.tokens(place),
          firingRate: (ids) => {
            const rates = this.firingRates(ids);
            return ({ state }) => rates[state];
          },
        },
        reward,
      ),
    );
    const tail = this.polynomialTail(reward);
    if (!tail) return undefined;
    const valueAt = (point: Point): number => {
      const value = compiled(point);
      if (Number.isFinite(value)) return complement ? 1 - value : value;
      throw field.badValue(value, FINITE, describeMarking(this.net.places, this.markingAt(point)));
    };
    const valuesAt = (levels: number): Float64Array => Float64Array.from(states, (state) => valueAt({ state, levels }));
    const sums = [0, 0];
    const add = (amount: number): void => void (sums[Number(amount < 0)] += Math.abs(amount));

    for (const state of this.boundary) add(this.probabilities[state] * valueAt({ state, levels: 0 }));
    let [x, levels] = [this.firstLevel, 0];
    const isRecurrent = sumOf(x) > 0;
    for (; levels < tail.levels && sumOf(x) > UNDERFLOW; levels++) {
      if (levels * states.length * (states.length + WORK_OF_A_VALUE) > MAX_WORK) return undefined;
      valuesAt(levels).forEach((value, i) => add(x[i] * value));
      x = after(x, R);
    }
    const differences = Array.from({ length: tail.degree + 1 }, (_, k) => valuesAt(tail.levels + k));
    const earnsFarOut = isRecurrent && differences.some((values) => values.some((value) => value > 0));
    let rounding = 0;
    for (let k = 0; k <= tail.degree && levels === tail.levels; k++) {
      x = after(k > 0 ? after(x, R) : x, powers);
      differences[k].forEach((difference, i) => add(x[i] * difference));
      if (k > 0) rounding += 2 ** k * EPSILON * dot(x, valuesAt(levels + k).map(Math.abs));
      for (let j = tail.degree; j > k; j--) differences[j] = differences[j].map((a, i) => a - differences[j - 1][i]);
    }
    const share = (tail.degree + 2) * this.error + 4 * EPSILON * levels;
    const parts = sums.map((value, i) => ({ value, error: share * value + (i ? 0 : rounding), method: METHOD }));
    return unlessTooSmall(gainsMinusLosses(parts, TOLERANCE), () => earnsFarOut && sums[1] === 0);
  }
}
