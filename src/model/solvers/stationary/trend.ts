/**
 * Measures how the latest two steps of an iteration compare, from a sample of the states. The choice of ω and Aitken's
 * extrapolation both go by it.
 */
import { seededRandom } from '../core/random';
import { NEGLIGIBLE, type IteratePair } from './iteratePair';

const SAMPLES = 512;

export class Trend {
  private readonly states: Int32Array;
  /** The sample in the latest three iterates, oldest first. */
  private readonly history: Float64Array[];

  constructor(private readonly x: IteratePair) {
    const random = seededRandom(20_262);
    const count = Math.min(SAMPLES, x.size);
    this.states = Int32Array.from({ length: count }, (_, k) => ((k + random()) * x.size) / count);
    this.history = [0, 1, 2].map(() => new Float64Array(count));
  }

  record(): void {
    const latest = this.history.shift() as Float64Array;
    for (let k = 0; k < latest.length; k++) latest[k] = this.x.both[2 * this.states[k]];
    this.history.push(latest);
  }

  /** `cosine` is near 1 when the steps keep their direction, and `ratio` is then the factor by which they shrink. */
  read(): { cosine: number; ratio: number } {
    const [oldest, older, latest] = this.history;
    let [both, earlier, later] = [0, 0, 0];
    for (let k = 0; k < latest.length; k++) {
      const size = Math.max(oldest[k], older[k], latest[k]);
      if (size < NEGLIGIBLE) continue;
      const [first, second] = [(older[k] - oldest[k]) / size, (latest[k] - older[k]) / size];
      both += first * second;
      earlier += first * first;
      later += second * second;
    }
    return earlier * later > 0
      ? { cosine: both / Math.sqrt(earlier * later), ratio: both / earlier }
      : { cosine: 1, ratio: 0 };
  }
}
