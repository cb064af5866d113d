import { aligned, Arena } from '../solvers/wasm/arena';

interface Region {
  start: number;
  bytes: number;
}

/** Named stretches of one arena, end to end. Resizing slides them along, which leaves no garbage and no gaps. */
export class Regions<Name extends string> {
  readonly arena = Arena.take();
  private readonly regions: Map<Name, Region>;
  end = 0;

  /** @param moved hears where each region starts, whenever that may have changed. */
  constructor(
    names: readonly Name[],
    private readonly moved: (name: Name, start: number) => void,
  ) {
    this.regions = new Map(names.map((name) => [name, { start: 0, bytes: 0 }]));
  }

  bytes(name: Name): number {
    return (this.regions.get(name) as Region).bytes;
  }

  /** The contents are kept as far as they fit, and what is added holds anything. Views made before are void. */
  resize(sizes: Partial<Record<Name, number>>): void {
    let end = 0;
    const shifts = [...this.regions].map(([name, old]) => {
      const next = { start: end, bytes: sizes[name] ?? old.bytes };
      end += aligned(next.bytes);
      return { name, old, next };
    });
    this.arena.growTo((this.end = end));
    const memory = new Int32Array(this.arena.buffer);
    const down = shifts.filter(({ old, next }) => next.start < old.start);
    const up = shifts.filter(({ old, next }) => next.start > old.start);
    for (const { old, next } of [...down, ...up.reverse()])
      memory.copyWithin(next.start / 4, old.start / 4, Math.ceil((old.start + Math.min(old.bytes, next.bytes)) / 4));
    for (const { name, next } of shifts) {
      this.regions.set(name, next);
      this.moved(name, next.start);
    }
  }

  view<T>(name: Name, type: new (buffer: ArrayBuffer, start: number, length: number) => T, length: number): T {
    return new type(this.arena.buffer, (this.regions.get(name) as Region).start, length);
  }

  /** Gives regions these contents, and just the size for them. */
  write(contents: Partial<Record<Name, ArrayLike<number>>>): void {
    const entries = Object.entries(contents) as [Name, ArrayLike<number>][];
    this.resize(Object.fromEntries(entries.map(([name, words]) => [name, 4 * words.length])) as Record<Name, number>);
    for (const [name, words] of entries) this.view(name, Int32Array, words.length).set(words);
  }
}
