import { seededRandom } from '../solvers/random';
import { grown } from '../solvers/sparse';
import { bitsFor, Layout } from './layout';

/** The tokens that a firing adds to some places, or with a minus sign takes from them. */
export type Change = [place: number, tokens: number][];

const mixed = (sum: number): number => Math.imul(sum ^ (sum >>> 15), 0x85ebca6b);

/**
 * Markings, numbered as they are found: bit-packed in one array, and looked up by open addressing.
 * The hash is a weighted sum of the tokens, so a firing adds a constant to it, as it does to the packed words.
 */
export class MarkingStore {
  count = 1;
  layout: Layout;
  data: Int32Array;
  private readonly weights: Int32Array;
  private sums = new Int32Array(256);
  /** One more than a marking's number, and 0 in a free slot. */
  private slots = new Int32Array(0);
  private slotShift = 0;

  private readonly changes: Change[] = [];
  private changeSums = new Int32Array(16);
  /** Change c is the triples (word, bits taken, bits added) from `stepStart[c]` up to `stepStart[c + 1]`. */
  private stepStart = new Int32Array(16);
  private steps = new Int32Array(16);
  /** What `prefetch` read. Keeping it stops the reads from being optimised away. */
  prefetched = 0;

  constructor(initial: Int32Array) {
    // Tokens tend to move about, so each place starts with room for the fullest one's, within reason.
    const usual = Math.min(8, bitsFor(initial.reduce((a, b) => Math.max(a, b), 0)));
    this.layout = new Layout(initial.map((tokens) => Math.max(usual, bitsFor(tokens))));
    this.data = new Int32Array(256 * this.layout.words);
    this.layout.pack(initial, this.data, 0);
    const random = seededRandom(20_261);
    this.weights = initial.map(() => (random() * 2 ** 32) | 1);
    this.rehash(1024);
  }

  read(index: number, marking: Int32Array): Int32Array {
    this.layout.unpack(this.data, index * this.layout.words, marking);
    return marking;
  }

  tokens(index: number, place: number): number {
    const { words, word, shift, mask } = this.layout;
    return (this.data[index * words + word[place]] >>> shift[place]) & mask[place];
  }

  /** Returns the number by which `successor` knows a change. */
  define(change: Change): number {
    for (const [place, tokens] of change) this.makeRoom(place, Math.abs(tokens));
    const c = this.changes.push(change) - 1;
    if (c + 2 > this.stepStart.length)
      [this.stepStart, this.changeSums] = [grown(this.stepStart, c + 2), grown(this.changeSums, c + 2)];
    for (const [place, tokens] of change) this.changeSums[c] += Math.imul(tokens, this.weights[place]);
    this.packChange(c);
    return c;
  }

  change(c: number): Change {
    return this.changes[c];
  }

  /** Reads the slots that these firings will look in. The reads overlap, where those of `successor` wait for each other. */
  prefetch(sources: Int32Array, changes: Int32Array, count: number): void {
    const { slots, slotShift, sums, changeSums } = this;
    let seen = 0;
    for (let i = 0; i < count; i++) seen |= slots[mixed((sums[sources[i]] + changeSums[changes[i]]) | 0) >>> slotShift];
    this.prefetched = seen;
  }

  /** The number of the marking that a change makes of `source`, which is added if new, or -1 if it needs `widenFor`. */
  successor(source: number, c: number): number {
    const { words, tops } = this.layout;
    // The candidate is built where it will stay if it is new.
    const end = this.count * words;
    if (end + words > this.data.length) this.data = grown(this.data, end + words);
    const { data, slots, steps } = this;
    for (let w = 0, from = source * words; w < words; w++) data[end + w] = data[from + w];
    for (let s = this.stepStart[c], stop = this.stepStart[c + 1]; s < stop; s += 3) {
      const w = steps[s];
      const left = (data[end + w] - steps[s + 1]) | 0;
      const added = steps[s + 2];
      const sum = (left + added) | 0;
      if (((left & added) | ((left | added) & ~sum)) & tops[w]) return -1;
      data[end + w] = sum;
    }
    const sum = (this.sums[source] + this.changeSums[c]) | 0;
    const last = slots.length - 1;
    let slot = mixed(sum) >>> this.slotShift;
    for (; slots[slot] !== 0; slot = (slot + 1) & last) {
      const offset = (slots[slot] - 1) * words;
      let w = 0;
      while (w < words && data[offset + w] === data[end + w]) w++;
      if (w === words) return slots[slot] - 1;
    }
    if (this.count === this.sums.length) this.sums = grown(this.sums, this.count + 1);
    this.sums[this.count] = sum;
    slots[slot] = ++this.count;
    if (2 * this.count > slots.length) this.rehash(2 * slots.length);
    return this.count - 1;
  }

  widenFor(source: number, c: number): void {
    for (const [place, tokens] of this.changes[c]) this.makeRoom(place, this.tokens(source, place) + tokens);
  }

  /** Frees the lookup table. Markings can still be read. */
  seal(): void {
    this.slots = this.sums = new Int32Array(0);
  }

  private packChange(c: number): void {
    const bits = (sign: number): Map<number, number> =>
      this.layout.bitsOf(this.changes[c].map(([place, tokens]) => [place, Math.max(0, sign * tokens)]));
    const [taken, added] = [bits(-1), bits(1)];
    const steps = [...taken].flatMap(([word, bits]) => [word, bits, added.get(word) ?? 0]);
    const end = (this.stepStart[c + 1] = this.stepStart[c] + steps.length);
    if (end > this.steps.length) this.steps = grown(this.steps, end);
    this.steps.set(steps, this.stepStart[c]);
  }

  private makeRoom(place: number, tokens: number): void {
    const old = this.layout;
    if (tokens <= old.mask[place]) return;
    // Places that look alike tend to overflow alike, so they widen together and the store is repacked less often.
    const width = Math.min(30, bitsFor(tokens) + (bitsFor(tokens) > 4 ? 2 : 0));
    const together = this.count * old.words > 4096;
    this.layout = new Layout(
      old.widths.map((bits, p) => (p === place || (together && bits === old.widths[place]) ? width : bits)),
    );
    const data = new Int32Array(2 * this.count * this.layout.words);
    const marking = new Int32Array(old.widths.length);
    for (let i = 0; i < this.count; i++) {
      old.unpack(this.data, i * old.words, marking);
      this.layout.pack(marking, data, i * this.layout.words);
    }
    this.data = data;
    for (let c = 0; c < this.changes.length; c++) this.packChange(c);
  }

  private rehash(size: number): void {
    const slots = (this.slots = new Int32Array(size));
    const shift = (this.slotShift = Math.clz32(size) + 1);
    for (let i = 0; i < this.count; i++) {
      let slot = mixed(this.sums[i]) >>> shift;
      while (slots[slot] !== 0) slot = (slot + 1) & (size - 1);
      slots[slot] = i + 1;
    }
  }
}
