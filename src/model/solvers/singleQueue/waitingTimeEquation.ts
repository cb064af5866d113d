/**
 * The waiting time of the M/G/1 queue from its renewal equation (Beneš, 1957). With G(t) = P{W > t} and B̄(t) = P{S > t},
 * G(t) = λ ∫ₜ^∞ B̄(u) du + λ ∫₀ᵗ G(t − u) B̄(u) du. G is taken as linear between the points of a grid, and B̄ is
 * integrated exactly against it (product integration; Linz, 1985). Richardson's extrapolation from three grids gives the
 * value and its error.
 */
import { gaussRule } from '../core/gaussRule';
import { integral } from '../core/integral';
import { isConstant } from '../mrgp/delay';
import { meanOf, type Mixture, type TimeDistribution } from './singleQueue';

const RULE = gaussRule(5);
const [FEWEST_CELLS, MOST_CELLS] = [128, 16_384];
/** One time is worked out finely, and the many times of a chart only as far as can be seen. */
const [FINE, COARSE] = [1e-9, 1e-4];

/** Times between which the distribution of a service is smooth, and changes little. */
function breaksOf(service: Mixture): number[] {
  const times = service.flatMap(({ delay: { least, most, mean, deviation } }) =>
    most < Infinity
      ? [least, most]
      : [
          ...Array.from({ length: 81 }, (_, k) => mean + ((k - 56) * deviation) / 2),
          ...Array.from({ length: 280 }, (_, k) => mean * 2 ** (k / 2 - 45)),
        ],
  );
  return [...new Set(times)].filter((time) => time > 0).sort((a, b) => a - b);
}

/** The integrals of f over [from, to], against the weights that fall from 1 to 0 and rise from 0 to 1 there. */
function moments(
  f: (u: number) => number,
  from: number,
  to: number,
  breaks: number[],
): [falling: number, rising: number] {
  let [falling, rising, left] = [0, 0, from];
  const add = (right: number): void => {
    for (const { time, weight } of RULE) {
      const u = left + time * (right - left);
      const [amount, share] = [weight * (right - left) * f(u), (u - from) / (to - from)];
      falling += amount * (1 - share);
      rising += amount * share;
    }
    left = right;
  };
  for (const at of breaks) {
    if (at >= to) break;
    if (at > from) add(at);
  }
  if (to > from) add(to);
  return [falling, rising];
}

class WaitOnGrid {
  private readonly values: Float64Array;
  private readonly load: number;

  constructor(
    private readonly arrivalRate: number,
    private readonly service: Mixture,
    private readonly breaks: number[],
    private readonly step: number,
    cells: number,
  ) {
    this.load = arrivalRate * meanOf(service);
    const kernel = Array.from({ length: cells }, (_, j) => moments(this.kernel, j * step, (j + 1) * step, breaks));
    const weights = Float64Array.from(kernel, ([falling], j) => falling + (kernel[j - 1]?.[1] ?? 0));
    const band = weights.findLastIndex((weight) => weight > 0) + 1;
    const values = (this.values = new Float64Array(cells + 1));
    values[cells] = this.rest(cells * step);
    for (let j = cells - 1; j > 0; j--) values[j] = values[j + 1] + kernel[j][0] + kernel[j][1];
    values[0] = this.load;
    for (let n = 1; n <= cells; n++) {
      let sum = values[n] + kernel[n - 1][1] * values[0];
      for (let j = 1, end = Math.min(n, band); j < end; j++) sum += weights[j] * values[n - j];
      values[n] = sum / (1 - weights[0]);
    }
  }

  private readonly kernel = (u: number): number =>
    this.arrivalRate * meanOf(this.service, (delay) => delay.survival(u));

  private rest(time: number): number {
    const later = this.breaks.filter((at) => at > time);
    return later.length > 0 ? integral(this.kernel, [time, ...later]).value : 0;
  }

  /** Goes through the cells up to a time, with G at both ends of each, and the times u = t − x that it covers. */
  private cells(
    time: number,
    last: number,
    visit: (early: number, late: number, from: number, to: number) => void,
  ): void {
    const { step, values } = this;
    for (let j = 0; j * step < time && j < values.length - 1; j++) {
      const isCut = (j + 1) * step >= time;
      visit(values[j], isCut ? last : values[j + 1], Math.max(0, time - (j + 1) * step), time - j * step);
    }
  }

  /** G at any time, from the equation itself (Nyström). */
  above(time: number): number {
    let [sum, own] = [this.rest(time), 0];
    this.cells(time, NaN, (early, late, from, to) => {
      const [falling, rising] = moments(this.kernel, from, to, this.breaks);
      sum += rising * early + (Number.isNaN(late) ? 0 : falling * late);
      if (Number.isNaN(late)) own = falling;
    });
    return time > 0 ? sum / (1 - own) : this.load;
  }

  /** The probability that the wait and a service together are above a time, or are not. */
  response(time: number, own: Mixture, above: boolean): number {
    return meanOf(own, (delay) => {
      if (isConstant(delay)) {
        const longer = time < delay.mean ? 1 : this.above(time - delay.mean);
        return above ? longer : 1 - longer;
      }
      const [side, last] = [above ? delay.survival : delay.cdf, this.above(time)];
      let sum = (above ? last : 0) + (1 - this.load) * side(time);
      this.cells(time, last, (early, late, from, to) => {
        const [falling, rising] = moments(side, from, to, this.breaks);
        if (to > from) sum += ((early - late) * (falling + rising)) / (to - from);
      });
      return sum;
    });
  }
}

/** @param own is the service that follows the wait, for a response time. */
export function visitByRenewalEquation(arrivalRate: number, service: Mixture, own?: Mixture): TimeDistribution {
  const breaks = breaksOf(service);
  // G has a corner at a constant service time, which is kept on the grid.
  const unit = service.find(({ delay }) => isConstant(delay))?.delay.mean ?? meanOf(service);
  return (times, above) => {
    const [end, tolerance] = [Math.max(...times) || unit, times.length > 1 ? COARSE : FINE];
    const onGrid = (step: number): number[] => {
      const grid = new WaitOnGrid(arrivalRate, service, breaks, step, Math.floor(end / step) + 1);
      return times.map((time) =>
        own ? grid.response(time, own, above) : above ? grid.above(time) : 1 - grid.above(time),
      );
    };
    const extrapolated = (coarse: number[], fine: number[]): number[] =>
      fine.map((value, k) => value + (value - coarse[k]) / 3);
    let step = unit * 2 ** Math.floor(Math.log2(end / FEWEST_CELLS / unit));
    const coarsest = onGrid(step);
    let values = onGrid((step /= 2));
    for (let best = extrapolated(coarsest, values); ;) {
      const finer = onGrid((step /= 2));
      const better = extrapolated(values, finer);
      // Grids that are wider than a service can agree with each other and still be wrong.
      const isResolved = step <= meanOf(service) / 2;
      const errors = better.map(
        (value, k) =>
          Math.max(2 * Math.abs(value - best[k]), isResolved ? 0 : Math.abs(finer[k] - values[k])) + 1e-11 * value,
      );
      const isDone = isResolved && errors.every((error, k) => error <= tolerance * (times.length > 1 ? 1 : better[k]));
      if (isDone || end / step > MOST_CELLS / 2)
        return better.map((value, k) => ({
          value: Math.min(1, Math.max(0, value)),
          error: errors[k],
          method: 'Pollaczek-Khinchine, renewal equation',
        }));
      [values, best] = [finer, better];
    }
  };
}
