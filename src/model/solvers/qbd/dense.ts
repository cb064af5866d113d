/** Small square matrices with no negative entry, as lists of rows. */
import { dot, scale, sumOf } from '../core/sparse';

export type Dense = Float64Array[];

export const zeros = (size: number): Dense => Array.from({ length: size }, () => new Float64Array(size));

export function identity(size: number): Dense {
  return zeros(size).map((row, i) => row.fill(1, i, i + 1));
}

export const plus = (a: Dense, b: Dense): Dense => a.map((row, i) => row.map((value, j) => value + b[i][j]));

function addMultiple(row: Float64Array, factor: number, other: Float64Array, from = 0): void {
  for (let j = from; j < row.length; j++) row[j] += factor * other[j];
}

/** The row vector xM. */
export function after(x: Float64Array, matrix: Dense): Float64Array {
  const product = new Float64Array(x.length);
  for (let k = 0; k < x.length; k++) if (x[k] !== 0) addMultiple(product, x[k], matrix[k]);
  return product;
}

/** Four rows of the second matrix are taken at once, so that the product is read and written less often. */
export function times(a: Dense, b: Dense): Dense {
  const size = b.length;
  return a.map((row) => {
    const product = new Float64Array(size);
    let k = 0;
    for (; k + 3 < size; k += 4) {
      const [w, x, y, z] = [row[k], row[k + 1], row[k + 2], row[k + 3]];
      if (w + x + y + z === 0) continue;
      const [first, second, third, fourth] = [b[k], b[k + 1], b[k + 2], b[k + 3]];
      for (let j = 0; j < size; j++) product[j] += w * first[j] + x * second[j] + y * third[j] + z * fourth[j];
    }
    for (; k < size; k++) addMultiple(product, row[k], b[k]);
    return product;
  });
}

/** The column vector Mx. */
export const applied = (matrix: Dense, x: Float64Array): Float64Array =>
  Float64Array.from(matrix, (row) => dot(row, x));

export const sumsOf = (matrix: Dense): Float64Array => Float64Array.from(matrix, sumOf);

/**
 * The inverse of the matrix that has the entries −`inner` off its diagonal, and the row sums `exits`. The diagonal of
 * `inner` is not read. As in the GTH algorithm, each pivot is a sum, so nothing is subtracted unless an exit is negative.
 */
export function inverse(inner: Dense, exits: Float64Array): Dense {
  const [rows, slack, result] = [inner.map((row) => row.slice()), exits.slice(), identity(inner.length)];
  rows.forEach((pivot, k) => {
    const factor = 1 / (slack[k] + sumOf(pivot.subarray(k + 1)));
    scale(pivot, factor);
    scale(result[k], factor);
    slack[k] *= factor;
    for (let i = k + 1; i < rows.length; i++) {
      const share = rows[i][k];
      if (share === 0) continue;
      addMultiple(rows[i], share, pivot, k + 1);
      addMultiple(result[i], share, result[k]);
      slack[i] += share * slack[k];
    }
  });
  for (let k = rows.length - 1; k >= 0; k--)
    for (let j = k + 1; j < rows.length; j++) if (rows[k][j] !== 0) addMultiple(result[k], rows[k][j], result[j]);
  return result;
}
