/**
 * The convolution of the times at which clocks start with the distribution of their delay, on a grid of time. It gives
 * the times at which they fire.
 */
import { gaussRule } from '../core/gaussRule';
import { isConstant, outlasted, type Delay } from './delay';
import { MatrixExponential, type Charge } from './matrixExponential';
import type { SubordinatedChain } from './subordinatedChain';

/** What fires in one cell of time, as a mass at its start and one at its end, which have the right mean time. */
export interface Due {
  early: Float64Array;
  late: Float64Array;
  /** What fires at the very end of the cell, all at once. */
  atom?: Float64Array;
}

/** How clocks that started together end: the shares at each later grid point, from number `first` on. */
interface FiringWeights {
  first: number;
  /** For the cell that opens there, and for the one that closes there. */
  opening: number[];
  closing: number[];
}

const RULE = gaussRule(4);
/** A delay's tail is cut off where its probability falls below this. */
export const NEGLIGIBLE = 1e-13;

export const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) <= 1e-9 * Math.max(1, value);

/** For clocks that started one cell ago and are still running, and for those that start now. */
function densityWeights(delay: Delay, step: number, most: number): FiringWeights[] {
  const first = Math.max(0, Math.floor(delay.least / step) - 1);
  const cells = Math.min(most + 2, Math.ceil(outlasted(delay, NEGLIGIBLE) / step) + 1);
  const [early, late]: number[][] = [[], []];
  for (let j = first; j < cells; j++) {
    // Early on the survival function is so close to 1 that its differences have no digits. Those of -F(t) are the same.
    const isEarly = j < cells - 1 && delay.survival((j + 1) * step) > 0.5;
    const falling = (cell: number): number => (isEarly ? -delay.cdf(cell * step) : delay.survival(cell * step));
    const mean = RULE.reduce((sum, { time, weight }) => sum + weight * falling(j + time), 0);
    early.push(falling(j) - mean);
    late.push(j === cells - 1 ? mean : mean - falling(j + 1));
  }
  const older = (share: number): number => share / delay.survival(step);
  return [
    {
      first,
      opening: [...early.slice(1).map(older), 0],
      closing: late.map((share, j) => (j === 0 ? 0 : older(share))),
    },
    { first, opening: [...early, 0], closing: [0, ...late] },
  ];
}

/** The same for a constant delay. Starts have a linear density over their cell, which the delay shifts. */
function constantWeights({ mean }: Delay, step: number): FiringWeights[] {
  const cells = isWhole(mean / step) ? Math.round(mean / step) : mean / step;
  const [first, shift] = [Math.floor(cells) - 1, cells % 1];
  if (shift === 0)
    return [
      { first, opening: [1], closing: [0] },
      { first: first + 1, opening: [0], closing: [1] },
    ];
  return [(u: number): number => 4 - 6 * u, (u: number): number => 6 * u - 2].map((density) => {
    const over = (from: number, to: number, share: (u: number) => number): number =>
      RULE.reduce((sum, { time, weight }) => {
        const u = from + (to - from) * time;
        return sum + (to - from) * weight * density(u) * share(u + shift);
      }, 0);
    return {
      first,
      opening: [over(0, 1 - shift, (u) => 1 - u), over(1 - shift, 1, (u) => 2 - u), 0],
      closing: [0, over(0, 1 - shift, (u) => u), over(1 - shift, 1, (u) => u - 1)],
    };
  });
}

/**
 * When, and in which states, the clocks of one general transition that have started will end. Grid point k opens cell
 * k.
 */
export class FiringSchedule {
  /** The rate at which a clock ends within the cell in which it started. */
  readonly rateWithinCell: number;
  private readonly due: (Due | undefined)[] = [];
  private readonly lines: (FiringWeights & { skip: MatrixExponential })[];
  private readonly onward: MatrixExponential;
  /** The cells in a constant delay that keeps to the grid. */
  private readonly exactly?: number;

  constructor(
    readonly subordinated: SubordinatedChain,
    step: number,
    private readonly cells: number,
    charge: Charge,
  ) {
    const { delay, running, exits } = subordinated;
    const flow = (count: number): MatrixExponential => new MatrixExponential(running, exits, count * step, charge);
    const firingWeights = isConstant(delay) ? constantWeights(delay, step) : densityWeights(delay, step, cells);
    this.lines = firingWeights.map((line) => ({ ...line, skip: flow(line.first) }));
    this.onward = flow(1);
    this.rateWithinCell = -Math.log1p(-delay.cdf(step / 2)) / (step / 2);
    if (isConstant(delay) && isWhole(delay.mean / step)) this.exactly = Math.round(delay.mean / step);
  }

  /**
   * Adds the clocks that started in the cell before a grid point. `early` counts as starting at the beginning of that
   * cell, and `late` at its end.
   */
  add(point: number, early: Float64Array, late: Float64Array): void {
    this.follow(point, early, this.lines[0]);
    this.follow(point, late, this.lines[1]);
  }

  /** Adds clocks that all start at a grid point. Under a constant delay they all end at one instant too. */
  addAtom(point: number, atom: Float64Array): void {
    if (this.exactly === undefined) return this.follow(point, atom, this.lines[1]);
    if (point + this.exactly > this.cells || atom.every((mass) => mass < 1e-200)) return;
    this.lines[1].skip.apply(atom);
    const due = this.dueIn(point + this.exactly - 1);
    due.atom = due.atom?.map((mass, i) => mass + atom[i]) ?? atom;
  }

  take(cell: number): Due | undefined {
    const due = this.due[cell];
    this.due[cell] = undefined;
    return due;
  }

  private dueIn(cell: number): Due {
    const { length } = this.subordinated.members;
    return (this.due[cell] ??= { early: new Float64Array(length), late: new Float64Array(length) });
  }

  private follow(
    point: number,
    x: Float64Array,
    { first, opening, closing, skip }: FiringWeights & { skip: MatrixExponential },
  ): void {
    if (point + first > this.cells || x.every((mass) => mass === 0)) return;
    if (first > 0) skip.apply(x);
    for (let j = 0, at = point + first; j < opening.length && at <= this.cells; j++, at++) {
      if (j > 0) this.onward.apply(x);
      const [opens, closes] = [opening[j], closing[j]];
      if (opens !== 0) for (let i = 0, { early } = this.dueIn(at); i < x.length; i++) early[i] += opens * x[i];
      if (closes !== 0) for (let i = 0, { late } = this.dueIn(at - 1); i < x.length; i++) late[i] += closes * x[i];
    }
  }
}
