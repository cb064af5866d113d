/**
 * Two iterates for πQ = 0 that are improved side by side. The main one gives the answer. The other starts as a random
 * perturbation of it, and the iteration has converged only when the two agree again. The test is our own.
 */
import { seededRandom } from '../core/random';

/** No iterate falls below this. Entries near it have no digits, and are returned as zero. */
export const FLOOR = 1e-290;
export const NEGLIGIBLE = 1e-270;
/** Only entries above this are compared, since smaller ones may owe a part of their value to the floor. */
const TRUSTED = 1e10 * NEGLIGIBLE;
/** The largest relative change that a perturbation makes, once for a run of states and once for each state. */
const PERTURBATION = 0.1;
const PERTURBED_RUNS = 64;
/** An entry that grows by more than this factor has lost its perturbation. */
const MAX_GROWTH = 16;

/**
 * The two iterates are interleaved in one array, so that a kernel can work on both with one instruction. Lane 0 is the
 * main one.
 */
export class IteratePair {
  readonly size: number;
  /**
   * As at the latest perturbation: the sum of the main iterate, and the top 16 bits of each entry. Those bits hold the
   * exponent and four bits of the mantissa, so they are about 16 log₂ of the entry, plus a constant.
   */
  private atPerturbation?: { sum: number; scales: Uint16Array };

  constructor(readonly both: Float64Array) {
    this.size = both.length / 2;
  }

  get(lane: 0 | 1): Float64Array {
    const vector = new Float64Array(this.size);
    for (let i = 0; i < vector.length; i++) vector[i] = this.both[2 * i + lane];
    return vector;
  }

  set(lane: 0 | 1, vector: Float64Array): void {
    for (let i = 0; i < vector.length; i++) this.both[2 * i + lane] = Math.max(FLOOR, vector[i]);
  }

  sums(): [number, number] {
    const { both } = this;
    let first = 0;
    let second = 0;
    for (let i = 0; i < both.length; i += 2) {
      first += both[i];
      second += both[i + 1];
    }
    return [first, second];
  }

  normalise(): void {
    const { both } = this;
    const sums = this.sums();
    for (let i = 0; i < both.length; i++) both[i] = both[i] > FLOOR ? Math.max(FLOOR, both[i] / sums[i & 1]) : FLOOR;
  }

  /**
   * Makes the second iterate a perturbed copy of the first. Runs of states share a factor too, so that the perturbation
   * does not average out.
   */
  perturb(seed: number): void {
    const { both } = this;
    const random = seededRandom(seed);
    const factor = (): number => 1 + PERTURBATION * (2 * random() - 1);
    const scales = this.atPerturbation?.scales ?? new Uint16Array(this.size);
    const bits = this.bits();
    for (let i = 0; i < scales.length; i++) scales[i] = bits[8 * i + 3];
    this.atPerturbation = { sum: this.sums()[0], scales };
    const run = Math.ceil(this.size / PERTURBED_RUNS);
    for (let first = 0; first < this.size; first += run) {
      const shared = factor();
      // A multiplicative hash gives the noise of each state, at a tenth of the cost of calling `random`.
      for (let i = first, noise = (random() * 2 ** 31) | 0; i < Math.min(this.size, first + run); i++) {
        noise = Math.imul(noise ^ (noise >>> 15) ^ i, 0x2c1b3c6d);
        both[2 * i + 1] = Math.max(FLOOR, both[2 * i] * shared * (1 + (PERTURBATION * noise) / 2 ** 31));
      }
    }
  }

  /**
   * Whether no entry has grown much since the latest perturbation. A large inflow erases the perturbation of a state,
   * and the second iterate must then be perturbed again.
   */
  isStillPerturbed(): boolean {
    if (!this.atPerturbation) return false;
    const { both } = this;
    const { sum, scales } = this.atPerturbation;
    const bits = this.bits();
    const most = 16 * Math.log2((MAX_GROWTH * this.sums()[0]) / sum);
    for (let i = 0; i < scales.length; i++)
      if (bits[8 * i + 3] - scales[i] > most && both[2 * i] > TRUSTED) return false;
    return true;
  }

  private bits(): Uint16Array {
    return new Uint16Array(this.both.buffer, this.both.byteOffset, 4 * this.both.length);
  }

  /** The largest relative difference between the two, once each sums to 1. */
  distance(): number {
    const { both } = this;
    const [first, second] = this.sums();
    let most = 0;
    for (let i = 0; i < both.length; i += 2)
      if (both[i] > TRUSTED) most = Math.max(most, Math.abs((both[i + 1] / both[i]) * (first / second) - 1));
    return most;
  }

  /**
   * The ratio of the perturbed iterate to the main one in each state. It is constant across each block of a nearly
   * decomposable chain.
   */
  drift(): Float64Array {
    const [first, second] = this.sums();
    return this.get(0).map((value, i) => (value > TRUSTED ? (this.both[2 * i + 1] / value) * (first / second) : 1));
  }
}
