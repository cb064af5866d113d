import type { SparseMatrix } from '../core/sparse';
import { aligned, Arena } from './arena';
import { findPatterns, type Patterns } from './patterns';
import KERNEL from './rows.as.ts?kernel';

/** What rows.as.ts exports. Vectors are passed by their `byteOffset`. */
interface Kernel extends Record<
  'size' | 'rowStart' | 'columns' | 'patterns' | 'firstSum' | 'secondSum',
  { value: number }
> {
  step(x: number, next: number, tiny: number): void;
  dot(a: number, b: number): number;
  relax(
    x: number,
    inflow: number,
    backwards: boolean,
    omega: number,
    aitkenStep: number,
    floor: number,
    negligible: number,
    measured: boolean,
  ): number;
  prime(x: number, inflow: number, backwards: boolean): number;
}

/** A matrix that the kernel can pass over, with vectors of zeros to work on. */
export interface Rows {
  kernel: Kernel;
  vectors: Float64Array[];
}

interface Plan {
  /** The length of each vector. */
  lengths: number[];
  /** Each row's own number. Without it, the sum of the row. */
  own?: Float64Array;
  /** Turns the values and the own numbers into what the kernel is to use. */
  prepare(patterns: Patterns): void;
}

/** The kernel reads a little past the end of a row or of a vector. */
const PADDING = 32;

/** Calls `work` with a matrix in the memory of the kernel. A net's matrix is used where it lies, and any other is copied. */
export function withRows<T>(matrix: SparseMatrix, { lengths, own, prepare }: Plan, work: (rows: Rows) => T): T {
  const { size, rowStart, columns } = matrix;
  const room = (bytes: number): number => aligned(bytes + PADDING);
  const vectorBytes = lengths.reduce((sum, length) => sum + room(8 * length), 0);
  const patternOf = new Uint32Array(size);
  const patterns = findPatterns(matrix, own, patternOf);
  prepare(patterns);
  const bytes = vectorBytes + room(patterns.table.byteLength) + room(4 * size);
  const home = rowStart.buffer === columns.buffer ? Arena.around(columns, bytes) : undefined;
  const arena = home ?? Arena.take();
  try {
    if (!home) arena.growTo(bytes + room(rowStart.byteLength) + room(columns.byteLength));
    let free = home?.free ?? 0;
    const place = (bytes: number): number => {
      new Uint8Array(arena.buffer, free + bytes, PADDING).fill(0);
      return (free += room(bytes)) - room(bytes);
    };
    const copy = (array: ArrayBufferView): number => {
      const start = place(array.byteLength);
      new Uint8Array(arena.buffer, start, array.byteLength).set(
        new Uint8Array(array.buffer, array.byteOffset, array.byteLength),
      );
      return start;
    };
    const kernel = arena.run<Kernel>(KERNEL);
    kernel.size.value = size;
    kernel.rowStart.value = home ? rowStart.byteOffset : copy(rowStart);
    kernel.columns.value = home ? columns.byteOffset : copy(columns);
    const table = copy(patterns.table);
    for (let i = 0; i < size; i++) patternOf[i] = table + 8 * patternOf[i];
    kernel.patterns.value = copy(patternOf);
    const vectors = lengths.map((length) => new Float64Array(arena.buffer, place(8 * length), length).fill(0));
    return work({ kernel, vectors });
  } finally {
    arena.release();
  }
}
