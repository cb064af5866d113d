/** Compressed sparse rows: row i holds `columns` from `rowStart[i]` up to `rowStart[i + 1]`. */
export interface Structure {
  readonly size: number;
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
}

export interface SparseMatrix extends Structure {
  readonly values: Float64Array;
}

export type Codes = Uint8Array | Uint16Array | Int32Array;

/**
 * A matrix whose entry e is `table[codes[e]]`, which for a net takes one byte in place of eight.
 * Reading `values` spells them all out, so work that must stay lean goes through `entriesOf`.
 */
export class CodedMatrix implements SparseMatrix {
  readonly size: number;
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  private spelled?: Float64Array;

  constructor(
    { size, rowStart, columns }: Structure,
    readonly codes: Codes,
    readonly table: Float64Array,
  ) {
    [this.size, this.rowStart, this.columns] = [size, rowStart, columns];
  }

  get values(): Float64Array {
    if (this.spelled) return this.spelled;
    const { codes, table } = this;
    const values = new Float64Array(codes.length);
    for (let e = 0; e < codes.length; e++) values[e] = table[codes[e]];
    return (this.spelled = values);
  }
}

/** Entry e of any matrix is `table[codes ? codes[e] : e]`. */
export function entriesOf(matrix: SparseMatrix): { table: Float64Array; codes?: Codes } {
  return matrix instanceof CodedMatrix ? matrix : { table: matrix.values };
}

export function valueAt(matrix: SparseMatrix, e: number): number {
  const { table, codes } = entriesOf(matrix);
  return table[codes ? codes[e] : e];
}

/** A copy with room for at least `length` items. */
export function grown<T extends Int32Array | Float64Array>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** Builds a matrix row by row. Entries of a row in the same column add up, and zeros are left out. */
export class MatrixBuilder {
  rowStart = new Int32Array(16);
  columns: Int32Array;
  values: Float64Array;
  private rows = 0;
  private entries = 0;
  /** Where each column was last written. */
  private readonly lastAt: Int32Array;

  constructor(width: number, expectedEntries = 16) {
    this.lastAt = new Int32Array(width).fill(-1);
    this.columns = new Int32Array(expectedEntries);
    this.values = new Float64Array(expectedEntries);
  }

  add(column: number, value: number): void {
    if (value === 0) return;
    const at = this.lastAt[column];
    if (at >= this.rowStart[this.rows]) {
      this.values[at] += value;
      return;
    }
    if (this.entries === this.columns.length) {
      this.columns = grown(this.columns, this.entries + 1);
      this.values = grown(this.values, this.entries + 1);
    }
    this.lastAt[column] = this.entries;
    this.columns[this.entries] = column;
    this.values[this.entries++] = value;
  }

  /** Closes the open row and returns its index. */
  endRow(): number {
    if (this.rows + 2 > this.rowStart.length) this.rowStart = grown(this.rowStart, this.rows + 2);
    this.rowStart[this.rows + 1] = this.entries;
    return this.rows++;
  }

  build(): SparseMatrix {
    const { rows, entries } = this;
    return {
      size: rows,
      rowStart: this.rowStart.subarray(0, rows + 1),
      columns: this.columns.subarray(0, entries),
      values: this.values.subarray(0, entries),
    };
  }
}

export function transposed({ size, rowStart, columns, values }: SparseMatrix): SparseMatrix {
  const result = {
    size,
    rowStart: new Int32Array(size + 1),
    columns: new Int32Array(columns.length),
    values: new Float64Array(values.length),
  };
  for (let e = 0; e < columns.length; e++) result.rowStart[columns[e] + 1]++;
  for (let i = 0; i < size; i++) result.rowStart[i + 1] += result.rowStart[i];
  const next = result.rowStart.slice(0, size);
  for (let i = 0; i < size; i++) {
    for (let e = rowStart[i]; e < rowStart[i + 1]; e++) {
      const at = next[columns[e]]++;
      result.columns[at] = i;
      result.values[at] = values[e];
    }
  }
  return result;
}

export function rowSums(matrix: SparseMatrix): Float64Array {
  const { size, rowStart } = matrix;
  const { table, codes } = entriesOf(matrix);
  const sums = new Float64Array(size);
  for (let i = 0, e = 0; i < size; i++) {
    let sum = 0;
    for (const end = rowStart[i + 1]; e < end; e++) sum += table[codes ? codes[e] : e];
    sums[i] = sum;
  }
  return sums;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function sumOf(vector: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < vector.length; i++) sum += vector[i];
  return sum;
}

export function largest(vector: Float64Array): number {
  let most = 0;
  for (let i = 0; i < vector.length; i++) if (vector[i] > most) most = vector[i];
  return most;
}

export function scale(vector: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < vector.length; i++) vector[i] *= factor;
  return vector;
}

/** The indices below `size` that pass a test, in order. */
export function indicesWhere(size: number, test: (index: number) => boolean): Int32Array {
  const found = new Int32Array(size);
  let count = 0;
  for (let i = 0; i < size; i++) if (test(i)) found[count++] = i;
  return count === size ? found : found.slice(0, count);
}
