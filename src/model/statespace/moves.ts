import { grown } from '../solvers/sparse';
import type { Layout } from './layout';
import type { Change, MarkingStore } from './markings';
import type { System } from './system';

/** Past this many moves, those that find their event disabled are no longer kept. */
const MOST_KEPT = 2 ** 16;

const sameChange = (a: Change, b: Change): boolean =>
  a.length === b.length && a.every(([place, tokens], i) => place === b[i][0] && tokens === b[i][1]);

/**
 * What events do. A move is an event with one state of the places that it reads, so it has one speed and one change.
 * Each is worked out once, in the first marking that needs it, which is its witness.
 */
export class Moves {
  count = 0;
  event = new Int32Array(64);
  /** 0 where the event is disabled. */
  speed = new Float64Array(64);
  /** As the store of markings numbers it. */
  change = new Int32Array(64);
  private witness = new Int32Array(64);
  private complete = true;

  /** The one move of each event that reads nothing, once it is known. Otherwise -1. */
  private readonly only: Int32Array;
  /** The rest are found by open addressing: one more than a move's number, and 0 in a free slot. */
  private slots = new Int32Array(256);
  private layout?: Layout;
  /** For each event, pairs of a word and the bits of it that the event reads. */
  private masks: Int32Array[] = [];
  private readonly changeNumbers = new Map<string, number>();
  private readonly latestChange: Int32Array;
  private readonly scratch: Int32Array[];

  constructor(
    private readonly system: System,
    private readonly markings: MarkingStore,
  ) {
    this.only = new Int32Array(system.rules.length).fill(-1);
    this.latestChange = this.only.slice();
    this.scratch = [0, 1, 2].map(() => system.initial.slice());
  }

  /** The move of an event in a marking that is within its ranges, or -1 if the event is disabled all the same. */
  of(event: number, source: number): number {
    const move = this.only[event] >= 0 ? this.only[event] : this.lookUp(event, source);
    return move >= 0 && this.speed[move] > 0 ? move : -1;
  }

  /**
   * The speeds of the same moves in another system, if it has the same reachability graph: if it starts alike, has
   * the same rules, and agrees at every witness on what is enabled and what it changes.
   */
  speedsIn(other: System): Float64Array | undefined {
    const shapeOf = ({ initial, rules }: System): string => JSON.stringify([[...initial], rules]);
    if (!this.complete || shapeOf(other) !== shapeOf(this.system)) return undefined;
    const speeds = new Float64Array(this.count);
    for (let move = 0; move < this.count; move++) {
      const marking = this.markings.read(this.witness[move], this.scratch[0]);
      speeds[move] = other.speed(this.event[move], marking);
      if (speeds[move] > 0 !== this.speed[move] > 0) return undefined;
      if (speeds[move] === 0) continue;
      if (!sameChange(this.changeIn(other, this.event[move], marking), this.markings.change(this.change[move])))
        return undefined;
    }
    return speeds;
  }

  seal(): void {
    this.slots = new Int32Array(0);
  }

  private lookUp(event: number, source: number): number {
    if (this.layout !== this.markings.layout) this.rehash(this.slots.length);
    const slot = this.slotOf(event, source);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;

    const marking = this.markings.read(source, this.scratch[0]);
    const speed = this.system.speed(event, marking);
    if (speed === 0 && this.count >= MOST_KEPT) {
      this.complete = false;
      return -1;
    }
    const move = this.count++;
    if (move === this.event.length) {
      [this.event, this.change, this.witness] = [this.event, this.change, this.witness].map((a) => grown(a, move + 1));
      this.speed = grown(this.speed, move + 1);
    }
    this.event[move] = event;
    this.speed[move] = speed;
    this.witness[move] = source;
    this.slots[slot] = move + 1;
    if (this.masks[event].length === 0) this.only[event] = move;
    if (speed > 0) this.change[move] = this.numberOf(event, this.changeIn(this.system, event, marking));
    if (2 * this.count > this.slots.length) this.rehash(2 * this.slots.length);
    return move;
  }

  /** Where the move is, or the free slot where it belongs. */
  private slotOf(event: number, source: number): number {
    const { slots, witness } = this;
    const { data, layout } = this.markings;
    const masks = this.masks[event];
    const own = source * layout.words;
    let hash = Math.imul(event + 1, 0x85ebca6b);
    for (let m = 0; m < masks.length; m += 2) {
      hash = Math.imul(hash ^ (data[own + masks[m]] & masks[m + 1]), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const last = slots.length - 1;
    let slot = Math.imul(hash, 0x85ebca6b) >>> Math.clz32(last);
    for (; slots[slot] !== 0; slot = (slot + 1) & last) {
      if (this.event[slots[slot] - 1] !== event) continue;
      const theirs = witness[slots[slot] - 1] * layout.words;
      let m = 0;
      while (m < masks.length && ((data[own + masks[m]] ^ data[theirs + masks[m]]) & masks[m + 1]) === 0) m += 2;
      if (m === masks.length) break;
    }
    return slot;
  }

  private changeIn(system: System, event: number, marking: Int32Array): Change {
    const [, places, tokens] = this.scratch;
    const change: Change = [];
    for (let i = 0, count = system.fire(event, marking, places, tokens); i < count; i++)
      if (tokens[i] !== marking[places[i]]) change.push([places[i], tokens[i] - marking[places[i]]]);
    return change;
  }

  private numberOf(event: number, change: Change): number {
    const latest = this.latestChange[event];
    if (latest >= 0 && sameChange(change, this.markings.change(latest))) return latest;
    const key = change.join();
    const number = this.changeNumbers.get(key) ?? this.markings.define(change);
    this.changeNumbers.set(key, number);
    return (this.latestChange[event] = number);
  }

  private rehash(size: number): void {
    const { layout } = this.markings;
    if (layout !== this.layout) {
      this.layout = layout;
      this.masks = this.system.rules.map(({ reads }) =>
        Int32Array.from([...layout.bitsOf(reads.map((place) => [place, layout.mask[place]]))].flat()),
      );
    }
    this.slots = new Int32Array(size);
    for (let move = 0; move < this.count; move++)
      this.slots[this.slotOf(this.event[move], this.witness[move])] = move + 1;
  }
}
