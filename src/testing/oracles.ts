/** Slow, plain methods that share nothing with the solvers, to hold them against. */
import fc from 'fast-check';
import { MatrixBuilder } from '../model/solvers/core/sparse';

/** Solves Ax = b over the integers by fraction-free elimination, and rounds only the answer. */
export function solveExactly(a: bigint[][], b: bigint[]) {
  const rows = a.map((row, i) => [...row, b[i]]);
  let previous = 1n;
  rows.forEach((_, k) => {
    const pivot = rows.findIndex((row, i) => i >= k && row[k] !== 0n);
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    rows.forEach((row, i) => {
      if (i !== k) rows[i] = row.map((entry, j) => (entry * rows[k][k] - row[k] * rows[k][j]) / previous);
    });
    previous = rows[k][k];
  });
  return rows.map((row, i) => Number(`${(row[a.length] * 10n ** 200n) / row[i]}e-200`));
}

const generator = (rates: number[][]) =>
  rates.map((row, i) =>
    row.map((rate, j) => (i === j ? -row.reduce((sum, other) => sum + BigInt(other), 0n) : BigInt(rate))),
  );

/** The stationary vector of an irreducible chain with whole-number rates. */
export function exactStationary(rates: number[][]) {
  const q = generator(rates);
  return solveExactly(
    q.map((_, j) => q.map((row) => (j === 0 ? 1n : row[j]))),
    q.map((_, j) => (j === 0 ? 1n : 0n)),
  );
}

/** The mean time in each state before the last is entered, from the first. */
export function exactTimesBeforeLast(rates: number[][]) {
  const q = generator(rates).slice(0, -1);
  return solveExactly(
    q.map((_, j) => q.map((row) => -row[j])),
    q.map((_, j) => (j === 0 ? 1n : 0n)),
  );
}

/** π(t) and its integral from the first state, by the Taylor series in 300-digit fixed point. Needs Λt below about 100. */
export function exactTransient(rates: number[][], numerator: number, denominator: number) {
  const q = generator(rates);
  let term = q.map((_, i) => (i === 0 ? 10n ** 300n : 0n));
  const [at, spent] = [q.map(() => 0n), q.map(() => 0n)];
  for (let k = 1n; term.some((entry) => entry !== 0n); k++) {
    const scaled = term.map((entry) => (entry * BigInt(numerator)) / (BigInt(denominator) * k));
    term.forEach((entry, i) => ([at[i], spent[i]] = [at[i] + entry, spent[i] + scaled[i]]));
    term = q.map((_, j) => scaled.reduce((sum, entry, i) => sum + entry * q[i][j], 0n));
  }
  const numbers = (vector) => vector.map((entry) => Number(`${entry}e-300`));
  return { at: numbers(at), spent: numbers(spent) };
}

export function sparseOf(rows: number[][]) {
  const builder = new MatrixBuilder(rows.length);
  rows.forEach((row, i) => {
    row.forEach((rate, j) => i !== j && builder.add(j, rate));
    builder.endRow();
  });
  return builder.build();
}

/** Irreducible chains with whole-number rates that span up to `orders` orders of magnitude. */
export function irreducibleChains(orders: number, mostStates = 8) {
  const rate = fc
    .tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 0, max: orders }))
    .map(([digit, power]) => digit * 10 ** power);
  return fc.integer({ min: 2, max: mostStates }).chain((size) => {
    const many = (item) => fc.array(item, { minLength: size, maxLength: size });
    const ring = fc.shuffledSubarray([...Array(size).keys()], { minLength: size });
    return fc
      .tuple(many(many(fc.oneof(fc.constant(0), fc.constant(0), rate))), many(rate), ring)
      .map(([extra, around, order]) =>
        extra.map((row, i) =>
          row.map((other, j) => (i === j ? 0 : order[(order.indexOf(i) + 1) % size] === j ? around[i] : other)),
        ),
      );
  });
}

/** A matrix of rates as a model file with states s0, s1, …, listed in the given order. s0 starts. */
export function fileOf(rates: number[][], order = [...rates.keys()]) {
  return {
    kind: 'ctmc',
    states: order.map((i) => ({ name: `s${i}`, initial: Number(i === 0) })),
    transitions: rates.flatMap((row, i) =>
      row.flatMap((rate, j) => (rate > 0 ? [{ from: `s${i}`, to: `s${j}`, rate }] : [])),
    ),
  };
}

/** The mean queue lengths of a ring of single servers, by mean value analysis. */
export function ringQueues(jobs: number, rates: number[]) {
  let queues = rates.map(() => 0);
  for (let n = 1; n <= jobs; n++) {
    const waits = rates.map((rate, i) => (1 + queues[i]) / rate);
    const round = waits.reduce((sum, wait) => sum + wait);
    queues = waits.map((wait) => (n * wait) / round);
  }
  return queues;
}
