const bitsFor = (tokens: number): number => Math.max(1, 32 - Math.clz32(tokens));

/** Where each place lies in a packed marking. No field straddles two words. */
export class Layout {
  readonly word: Int32Array;
  readonly shift: Int32Array;
  readonly mask: Int32Array;
  readonly words: number;
  /** For each word, the highest bit of every field in it. A carry out of one of them is an overflow. */
  readonly tops: Int32Array;

  constructor(readonly widths: Int32Array) {
    this.word = new Int32Array(widths.length);
    this.shift = new Int32Array(widths.length);
    this.mask = widths.map((width) => 2 ** width - 1);
    const tops = [0];
    let used = 0;
    widths.forEach((width, place) => {
      if (used + width > 32) [tops[tops.length], used] = [0, 0];
      this.word[place] = tops.length - 1;
      this.shift[place] = used;
      used += width;
      tops[tops.length - 1] |= 1 << (used - 1);
    });
    this.words = tops.length;
    this.tops = Int32Array.from(tops);
  }

  /** Tokens tend to move about, so each place starts with room for the fullest one's, within reason. */
  static around(initial: Int32Array): Layout {
    const usual = Math.min(8, bitsFor(initial.reduce((a, b) => Math.max(a, b), 0)));
    return new Layout(initial.map((tokens) => Math.max(usual, bitsFor(tokens))));
  }

  /**
   * A layout with room for these counts: this one, if it has.
   * @param together widens the places that are as wide too, since places that look alike tend to overflow alike.
   */
  holding(counts: [place: number, tokens: number][], together: boolean): Layout {
    const overflowing = counts.filter(([place, tokens]) => tokens > this.mask[place]);
    if (overflowing.length === 0) return this;
    const widths = this.widths.slice();
    for (const [place, tokens] of overflowing) {
      const width = Math.min(30, bitsFor(tokens) + (bitsFor(tokens) > 4 ? 2 : 0));
      const widen = (p: number): number => (widths[p] = Math.max(widths[p], width));
      if (together) this.widths.forEach((bits, p) => bits === this.widths[place] && widen(p));
      else widen(place);
    }
    return new Layout(widths);
  }

  pack(marking: Int32Array, data: Int32Array, offset: number): void {
    for (let p = 0; p < marking.length; p++) data[offset + this.word[p]] |= marking[p] << this.shift[p];
  }

  unpack(data: Int32Array, offset: number, marking: Int32Array): void {
    const { word, shift, mask } = this;
    for (let p = 0; p < marking.length; p++) marking[p] = (data[offset + word[p]] >>> shift[p]) & mask[p];
  }

  /** Counts in a few places, as the bits that they make in each word. */
  bitsOf(counts: [place: number, count: number][]): Map<number, number> {
    const bits = new Map<number, number>();
    for (const [place, count] of counts)
      bits.set(this.word[place], (bits.get(this.word[place]) ?? 0) | (count << this.shift[place]));
    return bits;
  }
}
