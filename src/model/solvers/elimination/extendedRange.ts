/**
 * Numbers of 0 or more with a range far beyond a double's: mantissa × 2^(256 × exponent).
 * A birth-death chain of a few hundred states already has probabilities in ratios above 1e308.
 */
const UNIT = 2 ** 256;
const HIGH = 2 ** 128;
const LOW = 2 ** -128;
/** UNIT to the power of minus the index. */
const DOWN = Float64Array.of(1, 2 ** -256, 2 ** -512, 2 ** -768);

export class ExtendedRangeVector {
  readonly mantissa: Float64Array;
  readonly exponent: Int32Array;

  constructor(length: number) {
    this.mantissa = new Float64Array(length);
    this.exponent = new Int32Array(length);
  }

  /** Stores a number with its mantissa brought between 2⁻¹²⁸ and 2¹²⁸, so that a product of two cannot overflow. */
  set(i: number, mantissa: number, exponent: number): void {
    for (; mantissa > HIGH && mantissa < Infinity; exponent++) mantissa /= UNIT;
    for (; mantissa < LOW && mantissa > 0; exponent--) mantissa *= UNIT;
    this.mantissa[i] = mantissa;
    this.exponent[i] = mantissa === 0 ? 0 : exponent;
  }

  /** Adds a product of two stored numbers at most. The sum needs `normalize` before it is multiplied again. */
  add(i: number, mantissa: number, exponent: number): void {
    const gap = this.exponent[i] - exponent;
    if (gap === 0) this.mantissa[i] += mantissa;
    else if (mantissa === 0) return;
    else if (gap > 0 && this.mantissa[i] !== 0) this.mantissa[i] += gap < 4 ? mantissa * DOWN[gap] : 0;
    else {
      this.mantissa[i] = mantissa + (gap < 0 && gap > -4 ? this.mantissa[i] * DOWN[-gap] : 0);
      this.exponent[i] = exponent;
    }
  }

  normalize(i: number): void {
    this.set(i, this.mantissa[i], this.exponent[i]);
  }
}

/** The nearest double, which may be 0 or Infinity. */
export function toDouble(mantissa: number, exponent: number): number {
  if (exponent === 0 || mantissa === 0) return mantissa;
  const half = 2 ** (128 * Math.max(-7, Math.min(7, exponent)));
  return mantissa * half * half;
}
