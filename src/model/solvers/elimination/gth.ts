/**
 * The GTH algorithm (Grassmann, Taksar and Heyman, 1985) for πQ = 0, Σπ = 1. Eliminating state k adds q_ik q_kj / q_k
 * to each rate q_ij, where the exit rate q_k is the sum of what is left of row k. Nothing is subtracted, so every entry
 * keeps its relative accuracy. It takes O(n³) time when the matrix is dense.
 */
import { EPSILON, type Monitor, type Solution } from '../core/solution';
import type { SparseMatrix } from '../core/sparse';
import { ExtendedRangeVector, toDouble } from './extendedRange';
import type { FillPattern } from './fillPattern';

/** The result of eliminating every state but the last. Entries lie as in the pattern: row k, later state j. */
export interface Factors {
  /** The probability that k's next jump to a later state goes to j. */
  onward: ExtendedRangeVector;
  /** The rate from j to k once the states before k are gone. */
  back: ExtendedRangeVector;
  /** The rate at which k leaves for later states. */
  exitRate: ExtendedRangeVector;
}

/** Eliminates all states but the last, a sparse row at a time. Each state must have a path to the last one. */
export function eliminate(rates: SparseMatrix, pattern: FillPattern, monitor: Monitor): Factors {
  const { size, rowStart, columns, order, turnOf, stack } = pattern;
  const onward = new ExtendedRangeVector(columns.length);
  const back = new ExtendedRangeVector(columns.length);
  const exitRate = new ExtendedRangeVector(size);
  const row = new ExtendedRangeVector(size);
  const { mantissa: rowMantissa, exponent: rowExponent } = row;
  const { mantissa: onwardMantissa, exponent: onwardExponent } = onward;
  const next = rowStart.slice(0, size);
  let [done, reported] = [0, 0];

  for (let i = 0; i < size; i++) {
    const state = order[i];
    for (let e = rates.rowStart[state]; e < rates.rowStart[state + 1]; e++)
      row.set(turnOf[rates.columns[e]], rates.values[e], 0);
    for (let s = pattern.earlier(i); s < size; s++) {
      const k = stack[s];
      const at = next[k]++;
      const end = rowStart[k + 1];
      done += end - rowStart[k];
      if (rowMantissa[k] === 0) continue;
      back.set(at, rowMantissa[k], rowExponent[k]);
      rowMantissa[k] = rowExponent[k] = 0;
      const mantissa = back.mantissa[at];
      const exponent = back.exponent[at];
      for (let p = rowStart[k]; p < end; p++) {
        const j = columns[p];
        const productExponent = exponent + onwardExponent[p];
        if (productExponent === rowExponent[j]) rowMantissa[j] += mantissa * onwardMantissa[p];
        else row.add(j, mantissa * onwardMantissa[p], productExponent);
      }
    }
    rowMantissa[i] = rowExponent[i] = 0;
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      row.normalize(columns[p]);
      exitRate.add(i, rowMantissa[columns[p]], rowExponent[columns[p]]);
    }
    exitRate.normalize(i);
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      const j = columns[p];
      onward.set(p, rowMantissa[j] / exitRate.mantissa[i], rowExponent[j] - exitRate.exponent[i]);
      rowMantissa[j] = rowExponent[j] = 0;
    }
    if (done - reported > 1e7) monitor({ stage: 'Eliminating states', fraction: (reported = done) / pattern.work });
  }
  return { onward, back, exitRate };
}

/**
 * Solves πQ = 0 for an irreducible chain by elimination. Each πᵢ keeps its relative accuracy however small it is.
 * @param unitFrom the entries from this state on are scaled to sum to 1.
 */
export function stationaryByElimination(
  rates: SparseMatrix,
  pattern: FillPattern,
  unitFrom: number,
  monitor: Monitor,
): Solution {
  const { size, rowStart, columns, order } = pattern;
  const { back, exitRate } = eliminate(rates, pattern, monitor);
  const x = new ExtendedRangeVector(size);
  const total = new ExtendedRangeVector(1);
  x.set(size - 1, 1, 0);
  for (let k = size - 1; k >= 0; k--) {
    for (let p = rowStart[k]; p < rowStart[k + 1]; p++) {
      x.add(k, x.mantissa[columns[p]] * back.mantissa[p], x.exponent[columns[p]] + back.exponent[p]);
    }
    if (k < size - 1) x.set(k, x.mantissa[k] / exitRate.mantissa[k], x.exponent[k] - exitRate.exponent[k]);
    if (order[k] >= unitFrom) total.add(0, x.mantissa[k], x.exponent[k]);
  }
  const vector = new Float64Array(size);
  for (let k = 0; k < size; k++)
    vector[order[k]] = toDouble(x.mantissa[k] / total.mantissa[0], x.exponent[k] - total.exponent[0]);
  // A rounding error in a rate can move a probability by that much for each state.
  return { vector, method: 'gth', error: 2 * size * EPSILON };
}
