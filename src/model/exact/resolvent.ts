/**
 * The resolvent π(0)(sI − A)⁻¹. With A = Q it is the Laplace transform of π(t), and with A = P it is Σ π(n) s^(−n−1).
 * Its partial fractions give the distribution in closed form (Trivedi, Probability and Statistics with Reliability,
 * Queuing and Computer Science Applications, chapters 7 and 8).
 */
import { Extension } from '../algebra/extension';
import { overOneBottom, solveFromLeft, type Vector } from '../algebra/linear';
import { partialFractions, type Factor, type PartialFraction } from '../algebra/partialFractions';
import { Polynomial } from '../algebra/polynomial';
import { Ratio } from '../algebra/ratio';
import { AlgebraError } from '../algebra/ring';
import { linearAndQuadraticFactors } from '../algebra/splitting';
import { maySplit } from '../algebra/splittingTest';
import { Surd } from '../algebra/surd';
import { LIMITS } from '../base/limits';
import type { ExactChain } from './chain';

export class NoClosedForm extends AlgebraError {}

/** Elimination would use up the whole effort on a determinant with more terms than this, so it is not begun. */
const MAX_TERMS = 20_000;

/** An estimate for n rows in k symbols: the number of monomials of degree up to n, which is C(n + k, k). */
function termsOfDeterminant(matrix: Polynomial[][]): number {
  const entries = matrix.flat();
  const used = entries[0].degrees.filter((_, v) => entries.some(({ degrees }) => degrees[v] > 0));
  return used.reduce((count, _, k) => (count * (matrix.length + k + 1)) / (k + 1), 1);
}

/** It is written in u = `scale` × s, where the scale clears the denominators of A, so that determinants are monic. */
export class Resolvent {
  readonly extension: Extension;
  readonly scale: Polynomial;
  /** The communicating classes that can be reached. */
  readonly classes: number[][];
  /** The entries of `scale` × A, by row and column. */
  private readonly entries: Map<number, Polynomial>[];

  constructor(private readonly chain: ExactChain) {
    this.extension = new Extension(chain.ring, 'u');
    this.classes = chain.inFlowOrder();
    const cells = this.classes.flat().flatMap((from) => [from, ...chain.rows[from].keys()].map((to) => [from, to]));
    const { tops, bottom } = overOneBottom(
      chain.ring,
      cells.map(([from, to]) => chain.generator(from, to).plus(chain.whole(chain.discrete && from === to))),
    );
    this.scale = bottom;
    this.entries = chain.rows.map(() => new Map());
    cells.forEach(([from, to], k) => this.entries[from].set(to, tops[k]));
  }

  /** Solves x(uI − `scale` × A) = b among some states. The bottom of x is the determinant. */
  private solve(states: number[], b: Polynomial[]): Vector {
    const { extension } = this;
    const places = new Map(states.map((state, i) => [state, i]));
    const rows = states.map((from) => {
      const row = new Map<number, Ratio>();
      for (const [to, entry] of this.entries[from]) {
        const [place, negated] = [places.get(to), extension.lifted(entry).negated()];
        if (place !== undefined) row.set(place, Ratio.of(to === from ? negated.plus(extension.variable) : negated));
      }
      return row;
    });
    return solveFromLeft(
      extension.ring,
      rows,
      states.map((_, i) => (b[i] ? Ratio.of(extension.lifted(b[i])) : Ratio.whole(extension.ring, 0))),
    );
  }

  /**
   * The transform of each reward's mean is `scale` × top / (`divisor` × `determinant`). With `summed`, it is that of the
   * accumulated reward, and the determinant has the further factor s, or s − 1 for a DTMC.
   */
  transforms(rewards: Ratio[][], summed: boolean): { means: Transform[]; determinant: Polynomial } {
    const { chain, extension } = this;
    const states = this.classes.flat();
    const among = (values: Ratio[]): Vector =>
      overOneBottom(
        chain.ring,
        states.map((state) => values[state]),
      );
    const start = among(chain.initial);
    const { tops, bottom } = this.solve(states, start.tops);
    const means = rewards.map(among).map((weights) => ({
      top: tops
        .reduce(
          (sum, top, i) => sum.plus(top.times(extension.lifted(weights.tops[i]))),
          Polynomial.of(extension.ring, 0n),
        )
        .times(summed ? extension.lifted(this.scale) : Polynomial.of(extension.ring, 1n)),
      divisor: start.bottom.times(weights.bottom),
    }));
    return { means, determinant: summed ? bottom.times(this.summation()) : bottom };
  }

  private summation(): Polynomial {
    const { extension, chain, scale } = this;
    return chain.discrete ? extension.variable.plus(extension.lifted(scale).negated()) : extension.variable;
  }

  /** The characteristic polynomial is the product of those of the classes. */
  private factors(summed: boolean): Factor[] {
    const zero = Polynomial.of(this.chain.ring, 0n);
    const refuse = (): never => {
      throw new NoClosedForm('the characteristic polynomial does not split into linear and quadratic factors');
    };
    for (const members of this.classes.filter(({ length }) => length > 2)) {
      if (members.length > LIMITS.closedFormClass)
        throw new NoClosedForm(`more than ${LIMITS.closedFormClass} states communicate with each other`);
      const matrix = members.map((from) => members.map((to) => this.entries[from].get(to) ?? zero));
      if (!maySplit(matrix)) refuse();
      if (termsOfDeterminant(matrix) > MAX_TERMS) this.chain.ring.tooLarge();
    }
    const all = this.classes.flatMap(
      (members) => linearAndQuadraticFactors(this.solve(members, []).bottom) ?? refuse(),
    );
    const factors = new Map<string, Factor>();
    for (const factor of summed ? [...all, this.summation()] : all) {
      const multiplicity = 1 + (factors.get(factor.key)?.multiplicity ?? 0);
      factors.set(factor.key, { coefficients: this.extension.coefficients(factor), multiplicity });
    }
    return [...factors.values()];
  }

  /** The partial fractions in s of each reward's transform. An irrational root has the form a + √d. */
  partialFractions(rewards: Ratio[][], summed = false): PartialFraction[][] {
    const factors = this.factors(summed);
    const { means } = this.transforms(rewards, summed);
    const scale = Ratio.of(this.scale);
    const numerators = means.map(({ top }) => this.extension.coefficients(top));
    return partialFractions(numerators, factors).map((fractions, i) =>
      fractions.map(({ root, power, coefficient }) => {
        const d = root.d.over(scale.toThe(2));
        const weight = scale.toThe(power).times(Ratio.of(means[i].divisor)).inverse();
        return {
          root: new Surd(root.a.over(scale), root.b, d),
          power,
          coefficient: new Surd(coefficient.a, coefficient.b.times(scale), d).scaled(weight),
        };
      }),
    );
  }
}

export interface Transform {
  top: Polynomial;
  divisor: Polynomial;
}
