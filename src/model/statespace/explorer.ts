import { CodedMatrix, type Codes } from '../solvers/core/sparse';
import KERNEL from './explore.as.ts?kernel';
import type { ReachabilityGraph } from './graph';
import { Layout } from './layout';
import { Markings } from './markings';
import { Moves, type Change } from './moves';
import { Regions } from './regions';
import { packChange, ruleTables } from './tables';
import { byPriority, type TransitionSystem } from './transitionSystem';

const GRAPH = ['columns', 'codes', 'rowStart', 'vanishing', 'markings'] as const;
const SCRATCH = ['tops', 'groups', 'tests', 'events', 'reads', 'changes', 'batch', 'memo', 'slots'] as const;
type Region = (typeof GRAPH | typeof SCRATCH)[number];
type Size = 'markingBytes' | 'codeBytes' | 'groupCount' | 'slotBits' | 'memoBits' | 'batchSize';
type Cursor = 'stateRoom' | 'edgeRoom' | 'count' | 'done' | 'change' | 'overflowed';

/** What explore.as.ts exports. */
type Kernel = Record<Region | Size | Cursor, { value: number }> & {
  advance(limit: number): void;
  rehash(): void;
  forget(): void;
};

const BATCH = 256;
const STOP = -2;
const FULLEST_TABLE = 0.65;
const MAX_MEMO_BITS = 18;
/** What is left free beside a large graph, for the solvers' vectors. */
const SPARE_BYTES_A_STATE = 64;
/** The solvers read this many columns past the last row. */
const OVERRUN = 4;
const CODE_TYPES: Record<number, new (buffer: ArrayBuffer, start: number, length: number) => Codes> = {
  1: Uint8Array,
  2: Uint16Array,
  4: Int32Array,
};

/** A breadth-first search in progress. The kernel does the routine, and this gives it room and decides what is new. */
export class Explorer {
  private readonly regions: Regions<Region>;
  private readonly kernel: Kernel;
  private readonly moves: Moves;
  private readonly order: Int32Array;
  /** The most firings in a batch. */
  private readonly slack: number;
  private layout: Layout;
  private packedChanges = 0;
  private codeBytes = 1;
  /** While the kernel runs: its markings, and the one that is unpacked. */
  private data: Int32Array = new Int32Array(0);
  private unpacked = -1;
  private readonly marking: Int32Array;

  constructor(private readonly system: TransitionSystem) {
    this.regions = new Regions([...GRAPH, ...SCRATCH], (name, start) => (this.kernel[name].value = start));
    this.kernel = this.regions.arena.run<Kernel>(KERNEL, { 'explore.as': { decide: this.decide.bind(this) } });
    this.moves = new Moves(system);
    this.order = byPriority(system);
    this.slack = BATCH + this.order.length;
    this.marking = system.initial.slice();
    this.layout = Layout.around(system.initial);
    this.kernel.batchSize.value = BATCH;
    this.regions.write({ rowStart: [0], batch: new Int32Array(4 * this.slack) });
    const first = new Int32Array(this.layout.words);
    this.layout.pack(system.initial, first, 0);
    this.install(first);
  }

  get count(): number {
    return this.kernel.count.value;
  }

  /** The markings before this one have their edges. */
  get done(): number {
    return this.kernel.done.value;
  }

  private get edges(): number {
    return this.regions.view('rowStart', Int32Array, this.done + 1)[this.done];
  }

  /** Finds the edges of more markings, up to about number `limit`. */
  advance(limit: number): void {
    const { kernel, regions, moves } = this;
    if (this.count > kernel.stateRoom.value || this.edges > kernel.edgeRoom.value) this.makeRoom(false);
    this.data = regions.view('markings', Int32Array, regions.bytes('markings') / 4);
    kernel.advance(limit);
    if (kernel.overflowed.value >= 0) {
      const marking = this.unpack(this.done);
      const change = moves.changes[moves.changeOf(this.order[kernel.overflowed.value], marking)];
      this.widen(change.map(([place, tokens]) => [place, marking[place] + tokens]));
      kernel.overflowed.value = -1;
    }
    if (this.packedChanges < moves.changes.length) {
      this.widen(moves.changes[this.packedChanges].map(([place, tokens]) => [place, Math.abs(tokens)]));
      this.packChanges();
    }
    if (moves.count === 256 ** this.codeBytes) this.widenCodes();
  }

  /** The graph so far. Unless it is copied, it lasts only until the next `advance`. */
  graph(copied = false): ReachabilityGraph {
    const { regions, done, edges, moves, layout } = this;
    const own = <T extends Codes>(array: T): T => (copied ? (array.slice() as T) : array);
    const rowStart = own(regions.view('rowStart', Int32Array, done + 1));
    const columns = own(regions.view('columns', Int32Array, edges));
    const codes = own(regions.view('codes', CODE_TYPES[this.codeBytes], edges));
    return {
      markings: new Markings(layout, own(regions.view('markings', Int32Array, this.count * layout.words))),
      moves,
      edges: new CodedMatrix({ size: done, rowStart, columns }, codes, moves.rateOrWeight.subarray(0, moves.count)),
      vanishing: own(regions.view('vanishing', Uint8Array, done)),
    };
  }

  /** A small graph is copied out of the arena, and a large one keeps it. */
  finish(): ReachabilityGraph {
    const { regions } = this;
    const { arena } = regions;
    if (arena.small) {
      const graph = this.graph(true);
      arena.release();
      return graph;
    }
    const { edges } = this;
    regions.resize({
      ...this.sizesFor(this.count, edges + OVERRUN),
      ...Object.fromEntries(SCRATCH.map((name) => [name, 0])),
    });
    regions.view('columns', Int32Array, edges + OVERRUN).fill(0, edges);
    arena.settle(regions.end, SPARE_BYTES_A_STATE * this.count);
    return this.graph();
  }

  private unpack(source: number): Int32Array {
    if (this.unpacked !== source) this.layout.unpack(this.data, source * this.layout.words, this.marking);
    this.unpacked = source;
    return this.marking;
  }

  private decide(turn: number, source: number): number {
    const { moves } = this;
    const [event, marking] = [this.order[turn], this.unpack(source)];
    const rateOrWeight = this.system.rateOrWeight(event, marking);
    const change = rateOrWeight > 0 ? moves.changeOf(event, marking) : -1;
    if (change >= this.packedChanges || moves.count === 256 ** this.codeBytes) return STOP;
    this.kernel.change.value = change;
    return moves.add(event, source, rateOrWeight, change);
  }

  private sizesFor(states: number, edges: number): Partial<Record<Region, number>> {
    return {
      columns: 4 * edges,
      codes: this.codeBytes * edges,
      rowStart: 4 * (states + 1),
      vanishing: states,
      markings: 4 * this.layout.words * states,
    };
  }

  /** @param repacked the markings have changed their form, so nothing that was hashed still holds. */
  private makeRoom(repacked: boolean): void {
    const { kernel, regions, count, edges, slack } = this;
    const growth = count < 1e5 ? 2 : 1.25;
    const slotBits = Math.ceil(Math.log2((1.02 * count + 2 * slack) / FULLEST_TABLE));
    const stateRoom = Math.floor(Math.min(growth * count + slack, FULLEST_TABLE * 2 ** slotBits - slack));
    const edgeRoom = Math.floor(growth * edges + 8 * slack);
    const readsAny = regions.bytes('reads') > 0;
    const memoBits = readsAny ? Math.min(MAX_MEMO_BITS, 2 + 4 * Math.ceil(slotBits / 4)) : 1;
    const rehash = repacked || slotBits !== kernel.slotBits.value;
    if (rehash) regions.resize({ slots: 0 });
    regions.resize({
      ...this.sizesFor(stateRoom + slack, edgeRoom + slack),
      memo: 16 * 2 ** memoBits,
      slots: 4 * 2 ** slotBits,
    });
    const forget = repacked || memoBits !== kernel.memoBits.value;
    [kernel.stateRoom.value, kernel.edgeRoom.value] = [stateRoom, edgeRoom];
    [kernel.slotBits.value, kernel.memoBits.value] = [slotBits, memoBits];
    if (rehash) kernel.rehash();
    if (forget) kernel.forget();
  }

  private widen(counts: Change): void {
    const layout = this.layout.holding(counts, this.count * this.layout.widths.length > 20_000);
    if (layout === this.layout) return;
    const data = this.graph().markings.repacked(layout);
    this.layout = layout;
    this.install(data);
  }

  /** Hands the kernel all that depends on the layout. */
  private install(markings: Int32Array): void {
    const { kernel, layout, system } = this;
    const tables = ruleTables(
      Array.from(this.order, (event) => system.rules[event]),
      layout,
    );
    this.regions.write({ ...tables, markings, tops: layout.tops, changes: [], slots: [] });
    kernel.markingBytes.value = 4 * layout.words;
    kernel.groupCount.value = tables.groups.length / 4;
    this.packedChanges = 0;
    this.packChanges();
    this.makeRoom(true);
  }

  private packChanges(): void {
    const { regions, layout } = this;
    const { changes } = this.moves;
    const length = 2 * layout.words * changes.length;
    if (4 * length > regions.bytes('changes')) regions.resize({ changes: 8 * length + 1024 });
    const table = regions.view('changes', Int32Array, length);
    for (; this.packedChanges < changes.length; this.packedChanges++)
      packChange(changes[this.packedChanges], layout, table, 2 * layout.words * this.packedChanges);
  }

  private widenCodes(): void {
    const codes = this.graph().edges.codes.slice();
    this.kernel.codeBytes.value = this.codeBytes *= 2;
    this.makeRoom(false);
    this.graph().edges.codes.set(codes);
  }
}
