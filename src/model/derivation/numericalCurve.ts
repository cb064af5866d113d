/**
 * A chain's distribution at times that double, by scaling and squaring: P(2h) = P(h)², and the occupancy times follow
 * from L(2h) = L(h) + P(h)L(h). A CTMC starts from a short step of uniformization (Stewart, 1994). Nothing is
 * subtracted and no eigenvalue is used, so this is an independent check of a closed form.
 */
import { Matrix } from 'ml-matrix';
import type { ExactChain } from '../exact/chain';

export interface CurvePoint {
  time: number;
  distribution: number[];
  /** The mean time spent in each state so far. */
  occupancy: number[];
}

/** The mean number of jumps of the uniformized chain in the first step, and the most that count. */
const FIRST_JUMPS = 1 / 64;
const MAX_JUMPS = 8;
const MAX_DOUBLINGS = 200;

function firstStep({ rows, exits, discrete, size }: ExactChain): { time: number; step: Matrix; stay: Matrix } {
  const rate = discrete ? 1 : Math.max(...exits.map((exit) => exit.approximately())) || 1;
  const jump = Matrix.diag(exits.map((exit) => Math.max(0, 1 - exit.approximately() / rate)));
  rows.forEach((row, from) => row.forEach((value, to) => jump.set(from, to, value.approximately() / rate)));
  if (discrete) return { time: 1, step: jump, stay: Matrix.eye(size) };
  const poisson = [Math.exp(-FIRST_JUMPS)];
  for (let k = 1; k <= MAX_JUMPS + 1; k++) poisson.push((poisson[k - 1] * FIRST_JUMPS) / k);
  const [step, stay] = [Matrix.zeros(size, size), Matrix.zeros(size, size)];
  for (let k = 0, power = Matrix.eye(size); k <= MAX_JUMPS; k++, power = power.mmul(jump)) {
    step.add(Matrix.mul(power, poisson[k]));
    stay.add(Matrix.mul(power, poisson.slice(k + 1).reduce((a, b) => a + b) / rate));
  }
  return { time: FIRST_JUMPS / rate, step, stay };
}

/** From time 0 to the horizon or beyond. Each doubling of the time has a point halfway, and a DTMC has its first steps too. */
export function numericalCurve(chain: ExactChain, horizon: number): CurvePoint[] {
  let { time, step, stay } = firstStep(chain);
  const start = {
    time: 0,
    distribution: chain.initial.map((chance) => chance.approximately()),
    occupancy: chain.rows.map(() => 0),
  };
  const points: CurvePoint[] = [start];
  const advance = (count: number): void => {
    for (let k = 0, point = start; k < count; k++) {
      const row = Matrix.rowVector(point.distribution);
      point = {
        time: point.time + time,
        distribution: row.mmul(step).getRow(0),
        occupancy: row.mmul(stay).addRowVector(point.occupancy).getRow(0),
      };
      points.push(point);
    }
  };
  advance(chain.discrete ? 2 * chain.size : 3);
  for (let k = 0; k < MAX_DOUBLINGS && time < horizon; k++) {
    stay = step.mmul(stay).add(stay);
    step = step.mmul(step);
    step.divColumnVector(step.sum('row'));
    time *= 2;
    advance(3);
  }
  return points;
}
