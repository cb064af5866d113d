import type { Layout } from './layout';

/** Markings, bit-packed one after another, and numbered as they were found. */
export class Markings {
  readonly count: number;

  constructor(
    readonly layout: Layout,
    private readonly data: Int32Array,
  ) {
    this.count = data.length / layout.words;
  }

  read(index: number, marking: Int32Array): Int32Array {
    this.layout.unpack(this.data, index * this.layout.words, marking);
    return marking;
  }

  tokens(index: number, place: number): number {
    const { words, word, shift, mask } = this.layout;
    return (this.data[index * words + word[place]] >>> shift[place]) & mask[place];
  }

  /** The same markings in another layout. */
  repacked(layout: Layout): Int32Array {
    const data = new Int32Array(this.count * layout.words);
    const marking = new Int32Array(layout.widths.length);
    for (let i = 0; i < this.count; i++) layout.pack(this.read(i, marking), data, i * layout.words);
    return data;
  }

  /** The most tokens that each place holds in any marking. */
  most(): Int32Array {
    const most = new Int32Array(this.layout.widths.length);
    const marking = most.slice();
    for (let m = 0; m < this.count; m++) {
      this.read(m, marking);
      for (let p = 0; p < most.length; p++) if (marking[p] > most[p]) most[p] = marking[p];
    }
    return most;
  }
}
