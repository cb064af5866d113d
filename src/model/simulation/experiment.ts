import { Path, type Work } from './path';
import type { ReachabilityProbe } from './reachabilityProbe';
import type { Random, SimulationModel } from './simulationModel';

/** What experiments are set up from. */
export interface SimulationContext {
  simulationModel: SimulationModel;
  /** A stream of its own at each call. */
  stream(): Random;
  probe(): ReachabilityProbe | undefined;
  /** Starts a sentence about an event. */
  describe(event: number): string;
}

/** Why an interval may be too narrow. */
export interface IntervalWarning {
  text: string;
  /** A longer run is not expected to settle it. */
  lasting?: boolean;
}

/** A delay needs this many draws, times its squared coefficient of variation, before its rare long values show. */
const DRAWS = 25;

/** Observations are summed in this many groups, which are independent and nearly normal. */
export const GROUPS = 32;

export interface Sample {
  /** For each group, the sum of each column. Column 0 is the weight: a count of paths, or a time. */
  groups: Float64Array[];
  /** The paths or batches behind them. */
  observations: number;
}

/** Paths of one kind, from which some columns of numbers are read. */
export abstract class Experiment {
  abstract readonly method: string;
  readonly path: Path;
  protected readonly random: Random;
  protected readonly columns: (() => number)[] = [() => 1];
  private work?: Work;
  private groups: Float64Array[] = [];
  protected paths = 0;
  /** More work would change nothing. */
  finished = false;

  constructor(protected readonly context: SimulationContext) {
    this.random = context.stream();
    this.path = new Path(context.simulationModel, this.random);
  }

  protected abstract run(): Work;

  /** Returns its number. */
  column(read: () => number): number {
    return this.columns.push(read) - 1;
  }

  advance(firings: number): void {
    const last = this.path.firings + firings;
    this.work ??= this.run();
    while (!this.finished && this.path.firings < last) this.finished = this.work.next().done === true;
  }

  sample(): Sample {
    return { groups: this.groups, observations: this.paths };
  }

  /** Why nothing can be estimated from it, so far. */
  objection(): string | undefined {
    return undefined;
  }

  /** For the intervals from these columns, so far. */
  warning?(columns: number[]): IntervalWarning | undefined;

  protected warningOfDelays(): IntervalWarning | undefined {
    const { counts } = this.path;
    const wild = [...this.context.simulationModel.variations].find(
      ([event, variation]) => variation > 3 && counts[event] > 0 && counts[event] < DRAWS * variation ** 2,
    );
    return (
      wild && {
        text: `${this.context.describe(wild[0])} has a delay that varies so widely that the run may have missed its rare long values.`,
      }
    );
  }

  /** Reads every column, as one path's observation. */
  protected record(scale = 1): void {
    const sums = (this.groups[this.paths++ % GROUPS] ??= new Float64Array(this.columns.length));
    for (let c = 0; c < sums.length; c++) sums[c] += scale * this.columns[c]();
  }

  protected discard(): void {
    [this.groups, this.paths] = [[], 0];
  }
}

/** Independent paths up to a time. The accumulators are cleared at `from`. */
export class UntilTime extends Experiment {
  readonly method = 'replications';

  constructor(
    context: SimulationContext,
    private readonly from: number,
    private readonly until: number,
  ) {
    super(context);
  }

  protected *run(): Work {
    for (const { path, from, until } = this; ; this.record()) {
      path.restart();
      if (from > 0) {
        yield* path.go(from);
        path.clear();
      }
      yield* path.go(until - from);
    }
  }
}
