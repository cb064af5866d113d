import { grown } from '../solvers/sparse';

const bitsFor = (tokens: number): number => Math.max(1, 32 - Math.clz32(tokens));

/** Where each place lies in a packed marking. No field straddles two words. */
class Layout {
  readonly word: Int32Array;
  readonly shift: Int32Array;
  readonly mask: Int32Array;
  readonly words: number;

  constructor(readonly widths: Int32Array) {
    this.word = new Int32Array(widths.length);
    this.shift = new Int32Array(widths.length);
    this.mask = widths.map((width) => 2 ** width - 1);
    let word = 0;
    let used = 0;
    widths.forEach((width, place) => {
      if (used + width > 32) [word, used] = [word + 1, 0];
      this.word[place] = word;
      this.shift[place] = used;
      used += width;
    });
    this.words = word + 1;
  }

  pack(marking: Int32Array, data: Int32Array, offset: number): void {
    for (let p = 0; p < marking.length; p++) data[offset + this.word[p]] |= marking[p] << this.shift[p];
  }

  unpack(data: Int32Array, offset: number, marking: Int32Array): void {
    const { word, shift, mask } = this;
    for (let p = 0; p < marking.length; p++) marking[p] = (data[offset + word[p]] >>> shift[p]) & mask[p];
  }
}

function hash(data: Int32Array, offset: number, words: number): number {
  let h = 0;
  for (let w = 0; w < words; w++) {
    h = Math.imul(h ^ data[offset + w], 0x9e3779b1);
    h ^= h >>> 15;
  }
  h = Math.imul(h, 0x85ebca6b);
  return h ^ (h >>> 13);
}

/** Markings, numbered as they are found: bit-packed in one array, and looked up by open addressing. */
export class MarkingStore {
  count = 1;
  private layout: Layout;
  private data: Int32Array;
  /** One more than a marking's number, and 0 in a free slot. */
  private slots = new Int32Array(1024);

  constructor(initial: Int32Array) {
    // Tokens tend to move about, so each place starts with room for the fullest one's, within reason.
    const usual = Math.min(8, bitsFor(initial.reduce((a, b) => Math.max(a, b), 0)));
    this.layout = new Layout(initial.map((tokens) => Math.max(usual, bitsFor(tokens))));
    this.data = new Int32Array(256 * this.layout.words);
    this.layout.pack(initial, this.data, 0);
    this.rehash(this.slots.length);
  }

  read(index: number, marking: Int32Array): Int32Array {
    this.layout.unpack(this.data, index * this.layout.words, marking);
    return marking;
  }

  tokens(index: number, place: number): number {
    const { words, word, shift, mask } = this.layout;
    return (this.data[index * words + word[place]] >>> shift[place]) & mask[place];
  }

  /** The number of the marking that differs from `source` in the first `changes` of these places. It is added if new. */
  successor(source: number, places: Int32Array, tokens: Int32Array, changes: number): number {
    for (let i = 0; i < changes; i++) if (tokens[i] > this.layout.mask[places[i]]) this.widen(places[i], tokens[i]);
    const { words, word, shift, mask } = this.layout;
    // The candidate is built where it will stay if it is new.
    const end = this.count * words;
    if (end + words > this.data.length) this.data = grown(this.data, end + words);
    const { data, slots } = this;
    for (let w = 0; w < words; w++) data[end + w] = data[source * words + w];
    for (let i = 0; i < changes; i++) {
      const p = places[i];
      data[end + word[p]] = (data[end + word[p]] & ~(mask[p] << shift[p])) | (tokens[i] << shift[p]);
    }
    const last = slots.length - 1;
    let slot = hash(data, end, words) & last;
    for (; slots[slot] !== 0; slot = (slot + 1) & last) {
      const offset = (slots[slot] - 1) * words;
      let w = 0;
      while (w < words && data[offset + w] === data[end + w]) w++;
      if (w === words) return slots[slot] - 1;
    }
    slots[slot] = ++this.count;
    if (2 * this.count > slots.length) this.rehash(2 * slots.length);
    return this.count - 1;
  }

  /** Frees the lookup table. Markings can still be read. */
  seal(): void {
    this.slots = new Int32Array(0);
  }

  private widen(place: number, tokens: number): void {
    const old = this.layout;
    // Places that look alike tend to overflow alike, so they widen together and the store is repacked less often.
    const width = Math.min(31, bitsFor(tokens) + (bitsFor(tokens) > 4 ? 2 : 0));
    this.layout = new Layout(
      old.widths.map((bits, p) => (p === place || (bits === old.widths[place] && this.count > 4096) ? width : bits)),
    );
    const data = new Int32Array(2 * this.count * this.layout.words);
    const marking = new Int32Array(old.widths.length);
    for (let i = 0; i < this.count; i++) {
      old.unpack(this.data, i * old.words, marking);
      this.layout.pack(marking, data, i * this.layout.words);
    }
    this.data = data;
    this.rehash(this.slots.length);
  }

  private rehash(size: number): void {
    const slots = (this.slots = new Int32Array(size));
    const { words } = this.layout;
    for (let i = 0; i < this.count; i++) {
      let slot = hash(this.data, i * words, words) & (size - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (size - 1);
      slots[slot] = i + 1;
    }
  }
}
