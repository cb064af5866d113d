/**
 * Passes over a sparse matrix, in AssemblyScript. rows.ts lays the matrix out and sets these variables.
 *
 * Each row hands its state's probability on to its targets, so no transposed copy is needed. Rows are taken four
 * entries at a time, which a processor predicts better; past a row's end the values are 0. Addresses are in bytes.
 */

export let size: i32 = 0;
export let rowStart: usize = 0;
export let columns: usize = 0;
/** For each row, the address of its pattern: a number of its own, and then its values. */
export let patterns: usize = 0;

/** The sums of the two approximations after the latest iteration, before any extrapolation. */
export let firstSum: f64 = 0;
export let secondSum: f64 = 0;

/** A step of a DTMC: adds xP to `next`, and clears x. A row's own number is its chance to stay. */
export function step(x: usize, next: usize, tiny: f64): void {
  const targets = columns;
  const starts = rowStart;
  const patternOf = patterns;
  for (let row: usize = 0, end = usize(size) << 2; row < end; row += 4) {
    const mass = load<f64>(x + (row << 1));
    store<f64>(x + (row << 1), 0);
    if (mass < tiny) continue;
    let values = load<usize>(patternOf + row);
    add(next + (row << 1), mass, values);
    const stop = targets + (load<usize>(starts + row, 4) << 2);
    for (let at = targets + (load<usize>(starts + row) << 2); at < stop; at += 16, values += 32) {
      add(next + (load<usize>(at) << 3), mass, values + 8);
      add(next + (load<usize>(at, 4) << 3), mass, values + 16);
      add(next + (load<usize>(at, 8) << 3), mass, values + 24);
      add(next + (load<usize>(at, 12) << 3), mass, values + 32);
    }
  }
}

function add(to: usize, mass: f64, value: usize): void {
  store<f64>(to, load<f64>(to) + mass * load<f64>(value));
}

/** The vectors must be padded with zeros to a multiple of four entries. */
export function dot(a: usize, b: usize): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  for (const end = a + (usize(size) << 3); a < end; a += 32, b += 32) {
    even = f64x2.add(even, f64x2.mul(v128.load(a), v128.load(b)));
    odd = f64x2.add(odd, f64x2.mul(v128.load(a, 16), v128.load(b, 16)));
  }
  const sum = f64x2.add(even, odd);
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

// The rest work on pairs of numbers: two approximations side by side, which cost little more than one.

/**
 * A state at the floor sends nothing, and is passed over until it is sent something, which makes the improbable part
 * of a chain all but free. The mark is an inflow of −0, which any addition clears.
 */
const ASLEEP: u64 = u64(1) << 63;

function addPair(to: usize, mass: v128, value: usize): void {
  v128.store(to, f64x2.add(v128.load(to), f64x2.mul(mass, v128.load64_splat(value))));
}

function leapt(old: v128, next: v128, aitkenStep: f64): v128 {
  const ahead = f64x2.add(next, f64x2.mul(f64x2.splat(aitkenStep), f64x2.sub(next, old)));
  return f64x2.pmax(ahead, f64x2.mul(f64x2.splat(0.25), next));
}

/**
 * An iteration of SOR. `inflow` holds what each state has been sent since its last turn, which is its inflow under the
 * latest values. A row's own number is 1 over its exit rate. If it is `measured`, it sets the sums and returns the
 * largest relative change.
 * @param aitkenStep carries each stored value on by so many times its change. `prime` must follow if it is not 0.
 */
export function relax(
  x: usize,
  inflow: usize,
  backwards: bool,
  omega: f64,
  aitkenStep: f64,
  floor: f64,
  negligible: f64,
  measured: bool,
): f64 {
  const targets = columns;
  const starts = rowStart;
  const patternOf = patterns;
  const weight = f64x2.splat(omega);
  const lowest = f64x2.splat(floor);
  const least = f64x2.splat(negligible);
  const far = f64x2.splat(omega >= 1 ? 0.5 : 0);
  const zero = f64x2.splat(0);
  const stride: usize = backwards ? -4 : 4;
  let largest = zero;
  let sums = zero;
  for (let row: usize = backwards ? usize(size - 1) << 2 : 0, left = size; left > 0; left--, row += stride) {
    if (load<u64>(inflow + (row << 2)) === ASLEEP) continue;
    const old = v128.load(x + (row << 2));
    let values = load<usize>(patternOf + row);
    const balanced = f64x2.mul(v128.load(inflow + (row << 2)), v128.load64_splat(values));
    if (!v128.any_true(f64x2.gt(f64x2.pmax(old, balanced), lowest))) {
      v128.store(inflow + (row << 2), i64x2.splat(ASLEEP));
      continue;
    }
    v128.store(inflow + (row << 2), zero);
    const relaxed = f64x2.add(old, f64x2.mul(weight, f64x2.sub(balanced, old)));
    // Overshooting must not cross zero, and far from balance it only does harm.
    const next = f64x2.pmax(v128.bitselect(balanced, relaxed, f64x2.lt(balanced, f64x2.mul(far, old))), lowest);
    v128.store(x + (row << 2), aitkenStep === 0 ? next : f64x2.pmax(leapt(old, next, aitkenStep), lowest));
    if (measured) {
      sums = f64x2.add(sums, next);
      const greater = f64x2.pmax(next, old);
      const change = f64x2.div(f64x2.abs(f64x2.sub(next, old)), greater);
      largest = f64x2.pmax(largest, v128.and(change, f64x2.gt(greater, least)));
    }
    const stop = targets + (load<usize>(starts + row, 4) << 2);
    for (let at = targets + (load<usize>(starts + row) << 2); at < stop; at += 16, values += 32) {
      addPair(inflow + (load<usize>(at) << 4), next, values + 8);
      addPair(inflow + (load<usize>(at, 4) << 4), next, values + 16);
      addPair(inflow + (load<usize>(at, 8) << 4), next, values + 24);
      addPair(inflow + (load<usize>(at, 12) << 4), next, values + 32);
    }
  }
  firstSum = f64x2.extract_lane(sums, 0);
  secondSum = f64x2.extract_lane(sums, 1);
  return max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
}

/**
 * Sets `inflow` as an iteration that ended in x would have left it: to what runs against its direction.
 * Returns the share of the first approximation's flow that does.
 */
export function prime(x: usize, inflow: usize, backwards: bool): f64 {
  memory.fill(inflow, 0, usize(size) << 4);
  let total = 0.0;
  for (let i: usize = 0; i < usize(size); i++) {
    const mass = v128.load(x + (i << 4));
    let values = load<usize>(patterns + (i << 2));
    total += f64x2.extract_lane(mass, 0) / load<f64>(values);
    const stop = columns + (load<usize>(rowStart + (i << 2), 4) << 2);
    for (let at = columns + (load<usize>(rowStart + (i << 2)) << 2); at < stop; at += 4) {
      const j = load<usize>(at);
      const against = i64x2.splat(-i64(j < i !== backwards));
      addPair(inflow + (j << 4), v128.and(mass, against), (values += 8));
    }
  }
  let sent = 0.0;
  for (let i: usize = 0; i < usize(size); i++) sent += load<f64>(inflow + (i << 4));
  return sent / total;
}
