import { ColumnBuffer } from '../solvers/arena';
import type { Monitor } from '../solvers/solution';
import { CodedMatrix, grown, roomForCodes, type Codes } from '../solvers/sparse';
import type { ReachabilityGraph } from './graph';
import { findGrowth, fullestPlace } from './growth';
import { MarkingStore } from './markings';
import { Moves } from './moves';
import { EVENTS_A_WORD, Sieve } from './sieve';
import { byLevel, ExplorationError, type System } from './system';

/** Firings are looked up this many at a time, so that their waits for memory overlap. */
const BATCH = 256;
const REPORT_EVERY = 2 ** 14;

class Explorer {
  readonly markings: MarkingStore;
  /** The markings before this one have their edges. */
  done = 0;
  private readonly moves: Moves;
  private readonly order: Int32Array;
  private readonly levels: Float64Array;
  private sieve: Sieve;
  private rowStart = new Int32Array(256);
  private vanishing = new Uint8Array(256);
  private readonly columns = new ColumnBuffer();
  private codes: Codes = new Uint8Array(1024);
  /** The firings of the batch in hand. */
  private readonly sources: Int32Array;
  private readonly chosen: Int32Array;
  private readonly changes: Int32Array;

  constructor(private readonly system: System) {
    this.markings = new MarkingStore(system.initial);
    this.moves = new Moves(system, this.markings);
    this.order = byLevel(system);
    this.levels = Float64Array.from(this.order, (event) => system.rules[event].level);
    this.sieve = this.newSieve();
    [this.sources, this.chosen, this.changes] = [0, 1, 2].map(() => new Int32Array(BATCH + this.order.length));
  }

  /** Finds the edges of the next few markings. */
  advance(): void {
    const { markings, moves, sources, chosen, changes } = this;
    const first = this.rowStart[this.done];
    const stop = Math.min(markings.count, this.done + BATCH);
    if (stop + 1 > this.rowStart.length)
      [this.rowStart, this.vanishing] = [grown(this.rowStart, stop + 1), grown(this.vanishing, stop + 1)];
    let count = 0;
    while (this.done < stop && count < BATCH) {
      count = this.listFirings(this.done, count);
      this.rowStart[++this.done] = first + count;
    }

    const codes = (this.codes = roomForCodes(this.codes, first + count, moves.count));
    const columns = this.columns.room(first + count);
    for (let i = 0; i < count; i++) changes[i] = moves.change[(codes[first + i] = chosen[i])];
    markings.prefetch(sources, changes, count);
    for (let i = 0; i < count; i++) {
      const target = markings.successor(sources[i], changes[i]);
      if (target >= 0) columns[first + i] = target;
      else this.widenFor(i--);
    }
  }

  /** The graph so far. Its arrays are the explorer's own, so it lasts only until the next `advance`. */
  graph(): ReachabilityGraph {
    const { done, moves } = this;
    const edges = this.rowStart[done];
    const structure = {
      size: done,
      rowStart: this.rowStart.subarray(0, done + 1),
      columns: this.columns.room(edges).subarray(0, edges),
    };
    return {
      markings: this.markings,
      moves,
      edges: new CodedMatrix(structure, this.codes.subarray(0, edges), moves.speed.subarray(0, moves.count)),
      vanishing: this.vanishing.subarray(0, done),
    };
  }

  finish(): ReachabilityGraph {
    this.markings.seal();
    this.moves.seal();
    this.columns.close(this.rowStart[this.done], this.done);
    return this.graph();
  }

  private listFirings(source: number, count: number): number {
    const { markings, moves, order, levels, sources, chosen } = this;
    if (this.sieve.layout !== markings.layout) this.sieve = this.newSieve();
    this.sieve.sift(markings.data, source * markings.layout.words);
    const { passed } = this.sieve;
    let level = 0;
    for (let w = 0; w < passed.length; w++) {
      for (let bits = passed[w]; bits !== 0; bits &= bits - 1) {
        const turn = EVENTS_A_WORD * w + 31 - Math.clz32(bits & -bits);
        if (levels[turn] < level) break;
        const move = moves.of(order[turn], source);
        if (move < 0) continue;
        level = levels[turn];
        sources[count] = source;
        chosen[count++] = move;
      }
    }
    if (level > 0) this.vanishing[source] = 1;
    return count;
  }

  private widenFor(firing: number): void {
    const { system, markings } = this;
    const marking = markings.read(this.sources[firing], system.initial.slice());
    // The system refuses a count that is too large for any field.
    system.fire(this.moves.event[this.chosen[firing]], marking, marking.slice(), marking.slice());
    markings.widenFor(this.sources[firing], this.changes[firing]);
  }

  private newSieve(): Sieve {
    return new Sieve(
      Array.from(this.order, (event) => this.system.rules[event]),
      this.markings.layout,
    );
  }
}

/** Generates the reachability graph breadth first. Throws an ExplorationError if it has more than `maxStates` markings. */
export function explore(system: System, maxStates: number, monitor: Monitor): ReachabilityGraph {
  const explorer = new Explorer(system);
  const { markings } = explorer;
  for (let nextCheck = 1024, nextReport = REPORT_EVERY; explorer.done < markings.count; explorer.advance()) {
    if (explorer.done >= nextCheck || markings.count > maxStates) {
      const growth = findGrowth(system, explorer.graph(), maxStates);
      if (growth) throw new ExplorationError(growth);
      if (markings.count > maxStates) throw new ExplorationError(fullestPlace(system, markings));
      nextCheck *= 4;
    }
    if (explorer.done < nextReport) continue;
    monitor({ stage: 'Finding states', count: markings.count });
    nextReport += REPORT_EVERY;
  }
  if (markings.count >= REPORT_EVERY) monitor({ stage: 'Finding states', count: markings.count });
  return explorer.finish();
}
