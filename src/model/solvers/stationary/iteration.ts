import type { Monitor, Solution } from '../core/solution';
import type { SparseMatrix } from '../core/sparse';
import { NcdPartition } from './aggregation';
import { withGaussSeidel } from './gaussSeidel';
import { FLOOR, NEGLIGIBLE } from './iteratePair';
import { WINDOW, type IterativeMethod } from './iterativeMethod';

/** Steps this small are rounding. */
const NOISE = 1e-13;
const FIRST_SEARCH = 192;
/** While steps are larger than this, probability is still on its way, and no trap is what holds it up. */
const SETTLING = 0.02;
const MAX_SHAKES = 6;
const MIN_DRIFT = 1e-9;
/** The twin is stuck once its steps could close only this share of the distance. */
const STUCK = 1e-4;

/** Traps are sets that fewer than this share of jumps leave: the first at first, and the second if the sweeps stay slow. */
const WEAK = [1e-3, 3e-2];
/** For the chain of traps, where that is iterated. */
const COARSE_TARGET = 1e-10;
const COARSE_SWEEPS = 4000;

/**
 * Drives an iterative method for πQ = 0, Σπ = 1, and decides when it is done.
 *
 * A small step says little when steps shrink slowly, so the error is estimated as step / (1 − ρ), with the
 * contraction ρ measured over the latest quarter of the sweeps, and for every entry relative to its own size.
 * That still misses a nearly decomposable chain. So traps are searched for by their flows, and an answer is given
 * only once a twin that was shaken at random, after the probability had settled, has found its way to the same vector.
 */
export class Iteration {
  sweeps = 0;
  partition?: NcdPartition;
  private steps: number[] = [];
  /** The latest contraction that was measured clear of rounding noise. */
  private contraction = 0;
  private sum = 1;
  private growth = 1;
  private perturbations = 0;
  /** The windows with small steps since the twin was shaken. */
  private calm = 0;
  private coarsePartition?: NcdPartition;
  private searches = 0;

  /** @param shaken false skips the shake, for a chain that is all but the same as one that has passed it. */
  constructor(
    private readonly rates: SparseMatrix,
    private readonly iterativeMethod: IterativeMethod,
    start?: Float64Array,
    private readonly shaken = true,
  ) {
    const { x } = iterativeMethod;
    x.both.fill(1 / x.size);
    if (start) {
      x.set(0, start);
      x.set(1, start);
      x.normalise();
    }
    iterativeMethod.reload();
  }

  /** Sweeps until the estimated error is within `target`, or until it has made `maxIterations` in all. It can be resumed. */
  run(target: number, maxIterations: number, monitor: Monitor): Solution {
    const error = this.converge(target, maxIterations, monitor);
    const vector = this.iterativeMethod.x.get(0);
    for (let i = 0; i < vector.length; i++) vector[i] = vector[i] < NEGLIGIBLE ? 0 : vector[i] / this.sum;
    return {
      vector,
      method: this.partition ? `${this.iterativeMethod.name} with aggregation` : this.iterativeMethod.name,
      error,
    };
  }

  /** Returns the estimated error, or Infinity if the sweeps ran out first. */
  private converge(target: number, maxIterations: number, monitor: Monitor): number {
    const { iterativeMethod } = this;
    let nextSearch = this.sweeps + FIRST_SEARCH;
    let patience = Infinity;
    while (this.sweeps < maxIterations && this.perturbations < MAX_SHAKES) {
      const step = this.window();
      if (!(step < Infinity)) break;
      const error = this.estimate(step);
      const converged = error <= target || step <= NOISE;
      // An early shake costs no sweeps. Whether it still holds is looked at now and then, and always before an answer.
      const due = converged || this.sweeps === WINDOW || (step < SETTLING && Math.log2(++this.calm) % 2 === 0);
      if (this.shaken && due && !iterativeMethod.x.isStillPerturbed()) {
        this.perturb();
        if (this.sweeps > WINDOW || converged) continue;
      }
      monitor({
        stage: 'Solving the steady state',
        fraction: step > SETTLING ? undefined : Math.min(1, Math.log(step + target / 30) / Math.log(target / 30)),
      });
      if (converged) {
        const distance = iterativeMethod.x.distance();
        if (distance <= Math.max(step <= NOISE ? 10 * error : 0, 2 * target, MIN_DRIFT)) return error;
        patience = Math.min(patience, 2 * this.sweeps + FIRST_SEARCH);
        const stuck = step <= NOISE || step < STUCK * distance * Math.max(1e-3, 1 - this.contraction);
        if (!stuck && this.sweeps < patience) continue;
        this.splitAlongDrift(this.partition);
        this.perturbations++;
        patience = Infinity;
        continue;
      }
      const before = (windows: number): number => this.steps[this.steps.length - 1 - windows] ?? Infinity;
      const stalled = step < 1e-4 && step > 0.9 * before(4);
      const slow = step < SETTLING && step > 0.6 * before(1);
      if ((slow && this.sweeps >= nextSearch) || (stalled && this.sweeps >= nextSearch / 2)) {
        this.searchForBlocks(stalled);
        nextSearch = 4 * this.sweeps;
      } else if (iterativeMethod.adapt?.(this.growth, !this.partition)) this.steps = [];
    }
    return Infinity;
  }

  /** A few sweeps. Returns the size of the last step. */
  private window(): number {
    const { iterativeMethod, partition } = this;
    const { x } = iterativeMethod;
    const swept = iterativeMethod.window();
    let { step } = swept;
    this.sweeps += WINDOW;
    const [sum, perturbedSum] = swept.sums;
    if (!(sum + perturbedSum < Infinity)) return Infinity;
    this.growth = sum / this.sum;
    this.sum = sum;
    if (!partition && Math.min(sum, perturbedSum) > 0.1 && Math.max(sum, perturbedSum) < 10) return step;
    x.normalise();
    this.sum = 1;
    for (const lane of partition ? ([0, 1] as const) : []) {
      const vector = x.get(lane);
      step = Math.max(
        step,
        (partition as NcdPartition).balance(vector, FLOOR, (flows) => this.solveCoarse(flows)),
      );
      x.set(lane, vector);
    }
    iterativeMethod.reload();
    return step;
  }

  /** By flows first. If the sweeps have stalled and that shows nothing new, the twin shows what holds them up. */
  private searchForBlocks(stalled: boolean): void {
    const { x } = this.iterativeMethod;
    const found = NcdPartition.find(this.rates, x.get(0), WEAK[Math.min(1, this.searches++)]);
    if (found && found.blocks > (this.partition?.blocks ?? 0)) this.adopt(found);
    else if (stalled && x.distance() > MIN_DRIFT) this.splitAlongDrift(found);
  }

  private splitAlongDrift(known: NcdPartition | undefined): void {
    this.adopt(NcdPartition.alongDrift(this.rates, this.iterativeMethod.x.drift(), known));
  }

  /** How the sweeps went before says nothing once the traps have changed, and neither does the old shake. */
  private adopt(partition: NcdPartition): void {
    this.partition = partition;
    this.coarsePartition = undefined;
    this.contraction = 0;
    this.perturb();
  }

  private perturb(): void {
    this.steps = [];
    this.calm = 0;
    this.iterativeMethod.forget?.();
    this.iterativeMethod.x.perturb(20_261 + this.sweeps);
    this.iterativeMethod.reload();
  }

  /** A chain of too many traps to eliminate is iterated in turn, and may have traps of its own. */
  private solveCoarse(flows: SparseMatrix): Solution {
    return withGaussSeidel(flows, true, (iterativeMethod) => {
      const coarse = new Iteration(flows, iterativeMethod);
      coarse.partition = this.coarsePartition?.on(flows);
      const solution = coarse.run(COARSE_TARGET, COARSE_SWEEPS, () => {});
      this.coarsePartition = coarse.partition;
      return solution;
    });
  }

  private estimate(step: number): number {
    const { steps } = this;
    steps.push(step);
    if (step > NOISE) {
      if (steps.length < 2) return Infinity;
      const over = (windows: number): number => (step / steps[steps.length - 1 - windows]) ** (1 / (WINDOW * windows));
      const slowest = Math.max(over(1), over(Math.ceil((steps.length - 1) / 4)));
      if (slowest >= 1) return Infinity;
      this.contraction = slowest;
    }
    return (4 * Math.max(step, NOISE / 4)) / (1 - Math.max(this.contraction, this.iterativeMethod.slowest));
  }
}
