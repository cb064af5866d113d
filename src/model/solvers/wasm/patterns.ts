import { entriesOf, grown, type SparseMatrix } from '../core/sparse';

const MAX_SLOTS = 2 ** 18;

/** The values of a matrix, with equal rows kept once. A net of millions of states has a few thousand such patterns. */
export interface Patterns {
  /** For each pattern: a number of its own, and then its values, padded with zeros to a multiple of four. */
  table: Float64Array;
  /** Where each pattern starts in the table, and at the end the table's length. */
  starts: number[];
}

/**
 * @param own each row's own number. Without it, the sum of the row.
 * @param patternOf receives where the pattern of each row starts.
 */
export function findPatterns(matrix: SparseMatrix, own: Float64Array | undefined, patternOf: Uint32Array): Patterns {
  const { size, rowStart } = matrix;
  const { table: values, codes } = entriesOf(matrix);
  const halves = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  // The latest pattern with each hash. One that is pushed out is only stored again.
  const latest = new Int32Array(Math.min(MAX_SLOTS, 2 ** Math.ceil(Math.log2(size + 1))));
  const shift = Math.clz32(latest.length) + 1;
  const starts = [0];
  let table = new Float64Array(256);
  let lengths = new Int32Array(256);
  for (let i = 0; i < size; i++) {
    const first = rowStart[i];
    const length = rowStart[i + 1] - first;
    let hash = length;
    for (let e = first; e < first + length; e++) {
      const v = 2 * (codes ? codes[e] : e);
      hash = Math.imul((hash >>> 13) ^ hash ^ halves[v] ^ (halves[v + 1] >>> 7), 0x9e3779b1);
    }
    const known = latest[hash >>> shift] - 1;
    let at = known < 0 ? 0 : starts[known];
    let k = known >= 0 && lengths[known] === length && (!own || own[i] === table[at]) ? 0 : -1;
    while (k >= 0 && k < length && table[at + 1 + k] === values[codes ? codes[first + k] : first + k]) k++;
    if (k < length) {
      const pattern = starts.length - 1;
      at = starts[pattern];
      const end = at + 1 + 4 * Math.ceil(length / 4);
      if (end > table.length) table = grown(table, end);
      if (pattern === lengths.length) lengths = grown(lengths, pattern + 1);
      let sum = 0;
      for (k = 0; k < length; k++) sum += table[at + 1 + k] = values[codes ? codes[first + k] : first + k];
      table[at] = own ? own[i] : sum;
      lengths[pattern] = length;
      latest[hash >>> shift] = starts.push(end) - 1;
    }
    patternOf[i] = at;
  }
  return { table: table.subarray(0, starts[starts.length - 1]), starts };
}
