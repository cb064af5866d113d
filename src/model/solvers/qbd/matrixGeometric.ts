/**
 * The matrix-geometric solution of a quasi-birth-death process (Neuts, 1981): π(k + 1) = π(k) R at the levels where the
 * rates repeat. G is found by logarithmic reduction (Latouche and Ramaswami, 1993), which doubles the number of levels
 * that it covers at each step, so a heavy load costs only a few steps more.
 */
import { submatrix } from '../core/chain';
import { classify, membersOf } from '../core/classes';
import { EPSILON, SolverError, type Monitor } from '../core/solution';
import { dot, largest, MatrixBuilder } from '../core/sparse';
import { stationary } from '../stationary/stationary';
import { inverse, plus, sumsOf, times, type Dense } from './dense';

const MAX_DOUBLINGS = 70;
/** The reduction ends when the paths that are left out have this probability. */
const LEFT_OUT = 1e-40;

/** The rates from the phases of one level to those of the next, of the same level, and of the one below. */
export interface Blocks {
  up: Dense;
  /** Its diagonal is not read. */
  local: Dense;
  down: Dense;
}

/** The mean rates at which the level rises and falls while it is high. */
export interface Drift {
  up: number;
  down: number;
}

/** The drift in each closed class of the phases. The process is positive recurrent if it falls faster than it rises in all of them. */
export function driftsOf({ up, local, down }: Blocks, monitor: Monitor): Drift[] {
  const builder = new MatrixBuilder(up.length);
  plus(plus(up, local), down).forEach((row, i) => {
    row.forEach((rate, j) => j !== i && builder.add(j, rate));
    builder.endRow();
  });
  const rates = builder.build();
  const classes = classify({ rates, initial: new Float64Array(up.length) });
  const indexOf = new Int32Array(up.length);
  return Array.from({ length: classes.count }, (_, c) => {
    const members = membersOf(classes, c);
    members.forEach((phase, i) => (indexOf[phase] = i));
    const { vector } = stationary(submatrix(rates, members, indexOf), { monitor, method: 'gth' });
    const mean = (block: Dense): number => dot(vector, sumsOf(Array.from(members, (phase) => block[phase])));
    return { up: mean(up), down: mean(down) };
  });
}

export interface MatrixGeometric {
  R: Dense;
  /** The rates from the phases of a level back to them, by way of the levels above. */
  returns: Dense;
  /** (I − R)⁻¹, the sum of all powers of R. */
  powers: Dense;
  /** An estimate of the relative error of a sum over the levels. It grows as the load nears 1. */
  error: number;
}

/** For a positive recurrent process. Each step takes O(m³) time for m phases. */
export function matrixGeometric({ up, local, down }: Blocks, monitor: Monitor): MatrixGeometric {
  const stay = inverse(local, sumsOf(plus(up, down)));
  let [rise, fall] = [times(stay, up), times(stay, down)];
  let [G, rest] = [fall, rise];
  for (let doublings = 0; largest(sumsOf(rest)) > LEFT_OUT; doublings++) {
    if (doublings === MAX_DOUBLINGS) throw new SolverError('the load is too close to 1');
    if (up.length > 50) monitor({ stage: 'Finding the steady state' });
    const [riseTwice, fallTwice] = [times(rise, rise), times(fall, fall)];
    const visits = inverse(plus(times(rise, fall), times(fall, rise)), sumsOf(plus(riseTwice, fallTwice)));
    [rise, fall] = [times(visits, riseTwice), times(visits, fallTwice)];
    G = plus(G, times(rest, fall));
    rest = times(rest, rise);
  }
  const returns = times(up, G);
  const R = times(up, inverse(plus(local, returns), sumsOf(down)));
  const powers = inverse(
    R,
    sumsOf(R).map((sum) => 1 - sum),
  );
  return { R, returns, powers, error: 8 * EPSILON * (Math.sqrt(up.length) + 1) * largest(sumsOf(powers)) };
}
