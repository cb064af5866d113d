import { Batches } from './batches';
import { Experiment, type IntervalWarning, type Sample } from './experiment';
import { Growth } from './growth';
import type { Work } from './path';
import { SlowEvents } from './slowEvents';

const PILOT_FIRINGS = 2 ** 16;
const REMEMBERED = 2 ** 14;
const PILOTS = 600;
const PILOT_PATIENCE = 2 ** 13;
const STRETCH = 256;
const CALIBRATIONS = 4;
const FIRST_WARM_UP = 64;
const FIRST_CHECK = 256;
/** In standard errors. */
const SIGNIFICANT = 3;

/**
 * The long run. Where all paths end up alike, one long path is cut into batches. Where chance decides early on which
 * of several futures a path has, or that cannot be ruled out, many paths are each measured after a warm-up.
 */
export class LongRun extends Experiment {
  private batches?: Batches;
  private growth?: Growth;
  private waitingToEnter = false;
  private readonly slow = new SlowEvents(this.context, this.path);
  /** Of a long path that was run to choose the warm-up. */
  private lingering?: IntervalWarning;

  get method(): string {
    return this.batches ? 'batch means' : 'replications';
  }

  override sample(): Sample {
    return this.batches?.sample() ?? super.sample();
  }

  override objection(): string | undefined {
    if (this.waitingToEnter && this.sample().observations < FIRST_CHECK)
      return 'its paths take too long to reach the states that the model ends up in';
    return this.growth?.verdict;
  }

  override warning(columns: number[]): IntervalWarning | undefined {
    const { batches } = this;
    const settled = batches
      ? columns.every((column) => batches.areIndependent(column)) && batches.memory(this.columns.length) !== undefined
      : this.paths > FIRST_CHECK;
    if (!settled)
      return { text: 'The run was too short for the model to forget its past, so the interval may be too narrow.' };
    return this.warningOfDelays() ?? (batches ? this.slow.warning() : this.lingering);
  }

  protected *run(): Work {
    this.columns[0] = () => this.path.time;
    const probe = this.context.probe();
    const alike = probe?.faithful ? probe.classes.count === 1 : yield* this.pilots();
    if (alike) yield* this.inBatches();
    if (this.growth?.isFinal) return;
    this.batches = this.growth = undefined;
    yield* this.replicated(yield* this.calibrated());
  }

  /** Goes on in short stretches, so that the places can be watched. Returns the mean of each entry of the state. */
  private *watched(firings: number, since: number): Work<Float64Array> {
    const { path, growth } = this;
    const sums = new Float64Array(path.state.length);
    let looks = 0;
    for (const last = path.firings + firings; path.firings < last && !path.isDead && !growth?.isFinal; looks++) {
      yield* path.go(Infinity, Math.min(STRETCH, last - path.firings));
      growth?.look(path.state, path.firings - since);
      for (let i = 0; i < sums.length; i++) sums[i] += path.state[i];
    }
    return sums.map((sum) => sum / (looks || 1));
  }

  /** A batch has the state after its columns, since a measure can look settled while the state is not. */
  private *addBatch(batches: Batches, since: number): Work {
    const { path } = this;
    path.clear();
    const levels = yield* this.watched(batches.length, since);
    batches.add(
      Float64Array.from([...this.columns.map((read) => read()), ...levels.map((level) => level * path.time)]),
    );
    this.slow.look();
  }

  /** A warm-up, in firings, that is long enough for a few long paths. */
  private *calibrated(): Work<number> {
    const { path } = this;
    let warmUp = FIRST_WARM_UP;
    for (let pilot = 0; pilot < CALIBRATIONS; pilot++) {
      path.restart();
      yield* this.enterClosedClass();
      const [batches, since] = [new Batches(), path.firings];
      let memory: number | undefined;
      while (!path.isDead && (memory === undefined || (this.lingering = this.slow.warning())?.lasting === false)) {
        yield* this.addBatch(batches, since);
        memory = batches.memory(this.columns.length);
      }
      if (path.isDead) this.lingering = undefined;
      warmUp = Math.max(warmUp, path.isDead ? path.firings - since : (memory ?? 0));
    }
    return warmUp;
  }

  /** Whether many new paths all run into the late states of a long one, and so share its future. */
  private *pilots(): Work<boolean> {
    const { path, context } = this;
    path.restart();
    const growth = (this.growth = context.probe()
      ? undefined
      : new Growth(context.simulationModel, path.state.slice()));
    do yield* this.watched(PILOT_FIRINGS, 0);
    while (growth?.verdict && !growth.isFinal && !path.isDead);
    if (growth?.isFinal || path.isDead || context.simulationModel.hidesPast) return false;
    const late = new Set<string>();
    for (let i = 0; i < REMEMBERED; i++) {
      yield* path.go(Infinity, 1);
      late.add(path.state.join());
    }
    for (let pilot = 0; pilot < PILOTS; pilot++) {
      path.restart();
      for (const last = path.firings + PILOT_PATIENCE; !late.has(path.state.join()); yield* path.go(Infinity, 3))
        if (path.isDead || path.firings > last) return false;
    }
    return true;
  }

  private *enterClosedClass(): Work {
    const { path } = this;
    const probe = this.context.probe();
    this.waitingToEnter = true;
    for (let firings = 16; probe?.faithful && probe.classOf(path.state) < 0; firings *= 2)
      yield* path.go(Infinity, firings);
    this.waitingToEnter = false;
  }

  /** Ends only if the path does, or grows for good. */
  private *inBatches(): Work {
    const { path, context } = this;
    const batches = (this.batches = new Batches());
    const since = path.firings;
    path.restart();
    this.growth &&= new Growth(context.simulationModel, path.state.slice());
    yield* this.enterClosedClass();
    while (!path.isDead && !this.growth?.isFinal) yield* this.addBatch(batches, since);
  }

  /** Each path is measured over two windows of time. The second counts. If they differ, all starts again with a longer warm-up. */
  private *replicated(firstWarmUp: number): Work {
    const { path, columns } = this;
    for (let warmUp = firstWarmUp; ; warmUp *= 2, this.discard()) {
      const [sums, squares] = [new Float64Array(columns.length), new Float64Array(columns.length)];
      const drifts = (sum: number, c: number): boolean => sum ** 2 > SIGNIFICANT ** 2 * squares[c] && squares[c] > 0;
      for (let check = FIRST_CHECK; this.paths < check || ((check *= 2) && !sums.some(drifts));) {
        path.restart();
        yield* this.enterClosedClass();
        yield* path.go(Infinity, warmUp);
        path.clear();
        yield* path.go(Infinity, warmUp);
        const window = path.isDead ? 1 : path.time || 1;
        // A random offset keeps a periodic model from being caught at one phase.
        yield* path.go(path.time + window * this.random());
        path.clear();
        yield* path.go(window);
        const first = columns.map((read) => read() / window);
        path.clear();
        yield* path.go(2 * window);
        this.record(1 / (2 * window));
        first.forEach((before, c) => {
          const change = columns[c]() / (2 * window) - before;
          if (Math.abs(change) <= 1e-9 * Math.abs(before)) return;
          sums[c] += change;
          squares[c] += change ** 2;
        });
      }
    }
  }
}
