/**
 * The steady state of a BCMP network with open and closed classes (Baskett, Chandy, Muntz and Palacios, 1975): π(n) = Π
 * fᵢ(nᵢ) / G. The constant G is found by Buzen's convolution (1973) over the closed populations, and the open jobs are
 * summed out station by station. All terms are positive and are held as logarithms, so nothing cancels or overflows, as
 * it does in mean value analysis with many servers.
 */
import { SolverError } from '../core/solution';

export interface Centre {
  servers: number;
  /** For each closed class: its visits, on any scale, over its service rate. */
  demands: number[];
  /** The mean number of servers that open jobs keep busy. It is below `servers`. */
  load: number;
  /** Where the rate depends on the number of jobs. Demands and load are then at the speed 1, and the load may be any. */
  loadDependence?: {
    /** Of all servers together. */
    speed(jobs: number): number;
    /** With this many jobs or more, the speed is above the load. */
    fallsFrom: number;
  };
}

const speedOf = ({ servers, loadDependence }: Centre, jobs: number): number =>
  loadDependence?.speed(jobs) ?? Math.min(jobs, servers);

export interface Marginal {
  /** Of the number of jobs there. That of a number of closed jobs is 0 only if there cannot be so many. */
  probabilities: number[];
  /** A bound on the probability of more than these. */
  tail: number;
  closedMeans: number[];
  openMean: number;
}

/** Of any result, from the rounding of logarithms. */
export const PRODUCT_FORM_ERROR = 1e-10;
const MAX_WORK = 3e8;
/** A series is followed until its terms have fallen by e to this power: to underflow, if that is cheap. */
const DEPTHS = [700, 60];

function logSum(logs: ArrayLike<number>, count = logs.length): number {
  let [most, sum] = [-Infinity, 0];
  for (let i = 0; i < count; i++) if (logs[i] > most) most = logs[i];
  for (let i = 0; i < count; i++) if (logs[i] > most - 40) sum += Math.exp(logs[i] - most);
  return most + Math.log(sum);
}

export class ProductForm {
  /** Every split of the closed populations. The index of a difference is the difference of the indices. */
  private readonly points: number[][] = [[]];
  private readonly total: number;
  private readonly factors: Float64Array[];
  private readonly before: Float64Array[];
  private readonly after: Float64Array[];
  private readonly marginals = new Map<number, Marginal>();

  constructor(
    private readonly centres: Centre[],
    private readonly populations: number[],
  ) {
    if (3 * centres.length * populations.reduce((work, n) => (work * (n + 1) * (n + 2)) / 2, 1) > MAX_WORK)
      throw new SolverError('its closed classes have too many jobs for the convolution');
    for (const count of populations)
      this.points = Array.from({ length: count + 1 }, (_, n) => this.points.map((point) => [...point, n])).flat();
    this.total = populations.reduce((a, b) => a + b, 0);
    const logFactorials = [0];
    for (let n = 1; n <= this.total; n++) logFactorials.push(logFactorials[n - 1] + Math.log(n));
    this.factors = centres.map((centre) => {
      let logSpeeds = 0;
      const weights = logFactorials.map(
        (logFactorial, m) =>
          logFactorial -
          (logSpeeds += m && Math.log(speedOf(centre, m))) +
          (this.total && logSum(this.openTerms(centre, m).logs)),
      );
      return Float64Array.from(this.points, (point) =>
        point.reduce(
          (sum, n, c) => sum + (n && n * Math.log(centre.demands[c])) - logFactorials[n],
          weights[point.reduce((a, b) => a + b, 0)] - weights[0],
        ),
      );
    });
    const running = (factors: Float64Array[]): Float64Array[] =>
      factors.reduce((so, factor) => [...so, this.convolved(so[so.length - 1], factor)], [
        Float64Array.from(this.points, (_, i) => (i === 0 ? 0 : -Infinity)),
      ] as Float64Array[]);
    [this.before, this.after] = [running(this.factors), running(this.factors.slice(1).reverse()).reverse()];
  }

  /** The weights of 0, 1, 2, … open jobs beside m closed ones, and the logarithm of a bound on the rest. */
  private openTerms(centre: Centre, m: number): { logs: number[]; rest: number } {
    const { servers, load, loadDependence } = centre;
    const logs = [0];
    if (load === 0) return { logs, rest: -Infinity };
    const length = (depth: number): number =>
      (this.total + 1) * (3 * load + (depth + 3 * this.total) / Math.min(1, Math.log(servers / load)));
    const depth = loadDependence ? DEPTHS[0] : DEPTHS.find((each, i) => length(each) < (i === 0 ? 3e6 : 3e7));
    for (let k = 1, peak = 0; ; k++) {
      if (!depth || (loadDependence && k * (this.total + 1) > 1e7))
        throw new SolverError('a station is so close to full load that its queue is too long to sum');
      const ratio = ((m + k) / k) * (load / speedOf(centre, m + k));
      logs.push(logs[k - 1] + Math.log(ratio));
      peak = Math.max(peak, logs[k]);
      if (ratio < 1 && logs[k] < peak - depth && m + k >= (loadDependence?.fallsFrom ?? 0))
        return { logs, rest: logs[k] - Math.log(1 - ratio) };
    }
  }

  private convolved(a: Float64Array, b: Float64Array): Float64Array {
    const terms = new Float64Array(a.length);
    return a.map((_, whole) => {
      let count = 0;
      const add = (c: number, stride: number, part: number): void => {
        const most = this.points[whole][c];
        if (c < 0) terms[count++] = a[part] + b[whole - part];
        else
          for (let n = 0, next = stride / (this.populations[c] + 1); n <= most; n++) add(c - 1, next, part + n * next);
      };
      add(this.populations.length - 1, a.length, 0);
      return logSum(terms, count);
    });
  }

  /** The throughput of a closed class at a station that it visits once, on the scale of its demands. */
  throughput(closedClass: number): number {
    const all = this.before[this.centres.length];
    const stride = this.populations.slice(0, closedClass).reduce((product, n) => product * (n + 1), 1);
    return Math.exp(all[all.length - 1 - stride] - all[all.length - 1]);
  }

  /** The logarithms of G(0), G(1), …, G(N), for a network with one closed class. */
  get logConstants(): Float64Array {
    return this.before[this.centres.length];
  }

  marginal(station: number): Marginal {
    const known = this.marginals.get(station);
    if (known) return known;
    const others = this.convolved(this.before[station], this.after[station]);
    const logs = this.factors[station].map((factor, i) => factor + others[others.length - 1 - i]);
    const norm = logSum(logs);
    const marginal: Marginal = { probabilities: [], tail: 0, closedMeans: this.populations.map(() => 0), openMean: 0 };
    const closed = new Float64Array(this.total + 1);
    this.points.forEach((point, i) => {
      const probability = logs[i] > -Infinity ? Math.max(Number.MIN_VALUE, Math.exp(logs[i] - norm)) : 0;
      closed[point.reduce((a, b) => a + b, 0)] += probability;
      point.forEach((n, c) => (marginal.closedMeans[c] += n * probability));
    });
    closed.forEach((weight, m) => {
      const terms = this.openTerms(this.centres[station], m);
      const sum = logSum(terms.logs);
      terms.logs.forEach((log, k) => {
        const probability = weight * Math.exp(log - sum);
        marginal.probabilities[m + k] = (marginal.probabilities[m + k] ?? 0) + probability;
        marginal.openMean += k * probability;
      });
      marginal.tail += weight * Math.exp(terms.rest - sum);
    });
    this.marginals.set(station, marginal);
    return marginal;
  }
}
