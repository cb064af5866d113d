import { grown } from '../solvers/core/sparse';
import type { Markings } from './markings';
import type { TransitionSystem } from './transitionSystem';

/** The tokens that a firing adds to some places, or with a minus sign takes from them. */
export type Change = [place: number, tokens: number][];

/** Past this many decisions, checking them all again would cost as much as exploring. */
const MAX_DECISIONS = 2 ** 17;

const sameChange = (a: Change, b: Change): boolean =>
  a.length === b.length && a.every(([place, tokens], i) => place === b[i][0] && tokens === b[i][1]);

/**
 * What a system's events were found to do. A move is an event with one state of the places that it reads, so it has
 * one rate or weight and one change. The marking in which that was decided is its witness.
 */
export class Moves {
  count = 0;
  event = new Int32Array(64);
  rateOrWeight = new Float64Array(64);
  readonly changes: Change[] = [];
  private readonly changeNumbers = new Map<string, number>();
  private readonly latestChange: Int32Array;
  /** In order, while they are few: the event, the witness, and the change or -1 where it was disabled. */
  private decisions: [number, number, number][] | undefined = [];
  private readonly places: Int32Array;
  private readonly tokens: Int32Array;

  constructor(private readonly system: TransitionSystem) {
    this.latestChange = new Int32Array(system.rules.length).fill(-1);
    [this.places, this.tokens] = [system.initial.slice(), system.initial.slice()];
  }

  /** The number of the change that an enabled event makes in a marking. It is added if new. */
  changeOf(event: number, marking: Int32Array): number {
    const change = this.changeIn(this.system, event, marking);
    const latest = this.latestChange[event];
    if (latest >= 0 && sameChange(change, this.changes[latest])) return latest;
    const key = change.join();
    const number = this.changeNumbers.get(key) ?? this.changes.push(change) - 1;
    this.changeNumbers.set(key, number);
    return (this.latestChange[event] = number);
  }

  /** Records a decision, and returns its move or -1 if the rate or weight is 0. */
  add(event: number, witness: number, rateOrWeight: number, change: number): number {
    if (this.decisions?.push([event, witness, change]) === MAX_DECISIONS) this.decisions = undefined;
    if (rateOrWeight === 0) return -1;
    if (this.count === this.event.length)
      [this.event, this.rateOrWeight] = [grown(this.event, this.count + 1), grown(this.rateOrWeight, this.count + 1)];
    this.event[this.count] = event;
    this.rateOrWeight[this.count] = rateOrWeight;
    return this.count++;
  }

  /**
   * The rates and weights of the same moves in another system, if it has the same reachability graph: if it starts alike, has
   * the same rules, and agrees at every witness on what is enabled and what it changes.
   */
  speedsIn(other: TransitionSystem, markings: Markings): Float64Array | undefined {
    const shapeOf = ({ initial, rules }: TransitionSystem): string => JSON.stringify([[...initial], rules]);
    if (!this.decisions || shapeOf(other) !== shapeOf(this.system)) return undefined;
    const speeds: number[] = [];
    const marking = other.initial.slice();
    for (const [event, witness, change] of this.decisions) {
      const rateOrWeight = other.rateOrWeight(event, markings.read(witness, marking));
      if ((rateOrWeight === 0) !== (change === -1)) return undefined;
      if (rateOrWeight === 0) continue;
      if (!sameChange(this.changeIn(other, event, marking), this.changes[change])) return undefined;
      speeds.push(rateOrWeight);
    }
    return Float64Array.from(speeds);
  }

  private changeIn(system: TransitionSystem, event: number, marking: Int32Array): Change {
    const { places, tokens } = this;
    const change: Change = [];
    for (let i = 0, count = system.fire(event, marking, places, tokens); i < count; i++)
      if (tokens[i] !== marking[places[i]]) change.push([places[i], tokens[i] - marking[places[i]]]);
    return change;
  }
}
