/**
 * Drives an iterative method for πQ = 0, Σπ = 1, and decides when it has converged.
 *
 * If steps shrink by the contraction factor ρ, the error that is left is about step / (1 − ρ) (Stewart, 1994, chapter
 * 3). Here that is taken for every entry relative to its own size. The estimate misses a nearly decomposable chain,
 * whose steps are tiny long before it has converged. So we add two tests of our own. Slow progress starts a search for
 * the chain's blocks, which are then aggregated. And an answer is given only once a second iterate, perturbed at random
 * after the probability had settled, has come back to the same vector.
 */
import type { Monitor, Solution } from '../core/solution';
import type { SparseMatrix } from '../core/sparse';
import { NcdPartition } from './aggregation';
import { withGaussSeidel } from './gaussSeidel';
import { FLOOR, NEGLIGIBLE } from './iteratePair';
import { WINDOW, type IterativeMethod } from './iterativeMethod';

/** A relative step this small is rounding noise. */
const NOISE = 1e-13;
/** The contraction factor is itself an estimate, so the error that follows from it is multiplied by this. */
const SAFETY_FACTOR = 4;
/** The contraction factor is measured over the latest window and over this share of all windows, and the worse one counts. */
const HISTORY_SHARE = 1 / 4;

/**
 * The two iterates agree if their distance is within `ofTarget` times the target. Once the steps are only rounding
 * noise, `ofError` times the estimated error is close enough too.
 */
const AGREEMENT = { ofTarget: 2, ofError: 10 };
/** They always agree if they differ by no more than this, which rounding alone can cause. */
const MIN_DRIFT = 1e-9;
/** The perturbed iterate is stuck once its remaining steps could close only this share of the distance. */
const STUCK_SHARE = 1e-4;
/** For that test, 1 − ρ counts as at least this. */
const MIN_SPECTRAL_GAP = 1e-3;
/** The iteration gives up when the iterates have failed to agree this many times. */
const MAX_DISAGREEMENTS = 6;

/** While steps are larger than this, probability is still spreading out, so slow progress does not point to blocks. */
const SETTLED_STEP = 0.02;
/** Progress is slow if a step is above this share of the step one window before. */
const SLOW_CONTRACTION = 0.6;
/** It has stalled if a small step is above this share of the step some windows before. */
const STALLED = { step: 1e-4, contraction: 0.9, windows: 4 };
/** A search for blocks costs as much as many iterations, so the first waits for this many, and each later one for a multiple of all so far. */
const FIRST_SEARCH = 192;
const SEARCH_BACKOFF = 4;
/** A block is a set that a smaller share of jumps than this leaves. The second share is used if the iteration stays slow. */
const WEAK_COUPLING = [1e-3, 3e-2];
/** For the chain of blocks, where that is too large to eliminate. */
const COARSE_TARGET = 1e-10;
const MAX_COARSE_ITERATIONS = 4000;

/** Normalising takes a pass over the vectors, so it waits until a sum has left this range. */
const SUM_RANGE = { min: 0.1, max: 10 };
/** For the progress bar: the last step is typically the target divided by this. */
const TARGET_OVER_STEP = 30;

export class Iteration {
  iterations = 0;
  partition?: NcdPartition;
  private steps: number[] = [];
  /** The latest contraction that was measured clear of rounding noise. */
  private contraction = 0;
  private sum = 1;
  private growth = 1;
  private disagreements = 0;
  /** The number of windows with small steps since the latest perturbation. */
  private calm = 0;
  private coarsePartition?: NcdPartition;
  private searches = 0;

  /** @param perturbs may be false for a chain that is all but the same as one that has passed the test of perturbation. */
  constructor(
    private readonly rates: SparseMatrix,
    private readonly iterativeMethod: IterativeMethod,
    start?: Float64Array,
    private readonly perturbs = true,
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

  /** Iterates until the estimated error is within `target`, or until it has made `maxIterations` in all. It can be resumed. */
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

  /** Returns the estimated error, or Infinity if the iterations ran out first. */
  private converge(target: number, maxIterations: number, monitor: Monitor): number {
    const { iterativeMethod } = this;
    let nextSearch = this.iterations + FIRST_SEARCH;
    let deadline = Infinity;
    while (this.iterations < maxIterations && this.disagreements < MAX_DISAGREEMENTS) {
      const step = this.window();
      if (!(step < Infinity)) break;
      const error = this.estimate(step);
      const converged = error <= target || step <= NOISE;
      // An early perturbation costs no extra iterations. Whether it still holds is looked at after 1, 4, 16, … windows
      // with small steps, and always before an answer.
      const due = converged || this.iterations === WINDOW || (step < SETTLED_STEP && Math.log2(++this.calm) % 2 === 0);
      if (this.perturbs && due && !iterativeMethod.x.isStillPerturbed()) {
        this.perturb();
        if (this.iterations > WINDOW || converged) continue;
      }
      const lastStep = target / TARGET_OVER_STEP;
      monitor({
        stage: 'Solving the steady state',
        fraction: step > SETTLED_STEP ? undefined : Math.min(1, Math.log(step + lastStep) / Math.log(lastStep)),
      });
      if (converged) {
        const distance = iterativeMethod.x.distance();
        const allowed = Math.max(step <= NOISE ? AGREEMENT.ofError * error : 0, AGREEMENT.ofTarget * target, MIN_DRIFT);
        if (distance <= allowed) return error;
        // The perturbed iterate gets as many iterations again to come back, unless it is plainly stuck.
        deadline = Math.min(deadline, 2 * this.iterations + FIRST_SEARCH);
        const stuck = step <= NOISE || step < STUCK_SHARE * distance * Math.max(MIN_SPECTRAL_GAP, 1 - this.contraction);
        if (!stuck && this.iterations < deadline) continue;
        this.splitAlongDrift(this.partition);
        this.disagreements++;
        deadline = Infinity;
        continue;
      }
      const before = (windows: number): number => this.steps[this.steps.length - 1 - windows] ?? Infinity;
      const stalled = step < STALLED.step && step > STALLED.contraction * before(STALLED.windows);
      const slow = step < SETTLED_STEP && step > SLOW_CONTRACTION * before(1);
      if ((slow && this.iterations >= nextSearch) || (stalled && this.iterations >= nextSearch / 2)) {
        this.searchForBlocks(stalled);
        nextSearch = SEARCH_BACKOFF * this.iterations;
      } else if (iterativeMethod.adapt?.(this.growth, !this.partition)) this.steps = [];
    }
    return Infinity;
  }

  /** Makes one window of iterations, and then rescales the blocks. Returns the size of the last step. */
  private window(): number {
    const { iterativeMethod, partition } = this;
    const { x } = iterativeMethod;
    const made = iterativeMethod.window();
    let { step } = made;
    this.iterations += WINDOW;
    const [sum, perturbedSum] = made.sums;
    if (!(sum + perturbedSum < Infinity)) return Infinity;
    this.growth = sum / this.sum;
    this.sum = sum;
    if (!partition && Math.min(sum, perturbedSum) > SUM_RANGE.min && Math.max(sum, perturbedSum) < SUM_RANGE.max)
      return step;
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

  /** Looks for blocks by their flows. If that shows nothing new although progress has stalled, the perturbed iterate shows them. */
  private searchForBlocks(stalled: boolean): void {
    const { x } = this.iterativeMethod;
    const found = NcdPartition.find(this.rates, x.get(0), WEAK_COUPLING[Math.min(1, this.searches++)]);
    if (found && found.blocks > (this.partition?.blocks ?? 0)) this.adopt(found);
    else if (stalled && x.distance() > MIN_DRIFT) this.splitAlongDrift(found);
  }

  private splitAlongDrift(known: NcdPartition | undefined): void {
    this.adopt(NcdPartition.alongDrift(this.rates, this.iterativeMethod.x.drift(), known));
  }

  /** Once the partition has changed, neither the earlier steps nor the earlier perturbation say anything. */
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
    this.iterativeMethod.x.perturb(20_261 + this.iterations);
    this.iterativeMethod.reload();
  }

  /** A chain of too many blocks to eliminate is iterated in turn, and may have blocks of its own. */
  private solveCoarse(flows: SparseMatrix): Solution {
    return withGaussSeidel(flows, true, (iterativeMethod) => {
      const coarse = new Iteration(flows, iterativeMethod);
      coarse.partition = this.coarsePartition?.on(flows);
      const solution = coarse.run(COARSE_TARGET, MAX_COARSE_ITERATIONS, () => {});
      this.coarsePartition = coarse.partition;
      return solution;
    });
  }

  /** Records a step, and returns the estimated relative error. That is Infinity while the steps do not shrink. */
  private estimate(step: number): number {
    const { steps } = this;
    steps.push(step);
    if (step > NOISE) {
      if (steps.length < 2) return Infinity;
      const over = (windows: number): number => (step / steps[steps.length - 1 - windows]) ** (1 / (WINDOW * windows));
      const slowest = Math.max(over(1), over(Math.ceil((steps.length - 1) * HISTORY_SHARE)));
      if (slowest >= 1) return Infinity;
      this.contraction = slowest;
    }
    return (
      (SAFETY_FACTOR * Math.max(step, NOISE / SAFETY_FACTOR)) /
      (1 - Math.max(this.contraction, this.iterativeMethod.slowest))
    );
  }
}
