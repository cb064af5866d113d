/**
 * The PH/PH/m queue as a quasi-birth-death process (Neuts, 1981). The level is the number of jobs. A phase is the stage
 * of the next arrival together with the number of servers in each stage of service. From level m on, π(n + 1) = π(n) R,
 * and the levels up to m are solved as a finite chain in which the visits to higher levels are cut out.
 */
import { SolverError } from '../core/solution';
import { dot, MatrixBuilder, scale, sumOf } from '../core/sparse';
import type { Stage } from '../mrgp/delay';
import { after, applied, sumsOf, zeros } from '../qbd/dense';
import { matrixGeometric } from '../qbd/matrixGeometric';
import { stationary } from '../stationary/stationary';
import { MAX_WAITING_STATES, phaseTypeTime, SERVED, stagesOf, type Wait } from './phaseType';
import { MAX_LENGTH, UNDERFLOW, type SingleQueue } from './singleQueue';

const METHOD = 'matrix-geometric';
const MAX_PHASES = 300;
const MAX_BOUNDARY_STATES = 20_000;
const MAX_WORK = 1e8;
/** Waits behind longer queues than have this probability are left out, and counted as error. */
const LEFT_OUT = 1e-22;

/** Whether the process is small enough to be solved. */
export function fitsPhPhM(arrivalStages: number, serviceStages: number, servers: number): boolean {
  let phases = arrivalStages;
  for (let k = 1; k < serviceStages; k++) phases *= (servers + k) / k;
  return phases < MAX_PHASES + 0.5 && (phases * (servers + serviceStages)) / serviceStages <= MAX_BOUNDARY_STATES;
}

/** Every way to spread some busy servers over the stages. */
function spreads(busy: number, stages: number): number[][] {
  if (stages === 1) return [[busy]];
  return Array.from({ length: busy + 1 }, (_, first) =>
    spreads(busy - first, stages - 1).map((rest) => [first, ...rest]),
  ).flat();
}

type Add = (levels: -1 | 0 | 1, arrival: number, spread: number[], rate: number) => void;

const changed = (spread: number[], stage: number, by: number): number[] => spread.with(stage, spread[stage] + by);

/** For a stable queue that fits. */
export function solvePhPhM(arrival: Stage[], service: Stage[], servers: number): SingleQueue {
  const levels = Array.from({ length: servers + 1 }, (_, busy) => spreads(busy, service.length));
  const numbers = new Map(levels.flat().map((spread, k) => [spread.join(), k]));
  const stateOf = (stage: number, spread: number[]): number =>
    (numbers.get(spread.join()) as number) * arrival.length + stage;
  const full = levels[servers];
  const [top, phases] = [stateOf(0, full[0]), full.length * arrival.length];

  function starts(spread: number[], rate: number, add: (next: number[], rate: number) => void): void {
    service.forEach(({ start }, k) => start > 0 && add(changed(spread, k, 1), rate * start));
  }
  function serviceMoves(level: number, stage: number, spread: number[], add: Add): void {
    service.forEach(({ rate, goesOn }, k) => {
      if (spread[k] === 0) return;
      const [rest, speed] = [changed(spread, k, -1), rate * spread[k]];
      if (goesOn) add(0, stage, changed(rest, k + 1, 1), speed);
      else if (level <= servers) add(-1, stage, rest, speed);
      else starts(rest, speed, (next, share) => add(-1, stage, next, share));
    });
  }
  function moves(level: number, stage: number, spread: number[], add: Add): void {
    serviceMoves(level, stage, spread, add);
    const { rate, goesOn } = arrival[stage];
    if (goesOn) return add(0, stage + 1, spread, rate);
    arrival.forEach(({ start }, next) => {
      if (level >= servers) add(1, next, spread, rate * start);
      else starts(spread, rate * start, (more, share) => add(1, next, more, share));
    });
  }

  const [down, local, up] = [zeros(phases), zeros(phases), zeros(phases)];
  for (const spread of full)
    for (const stage of arrival.keys())
      moves(servers + 1, stage, spread, (by, nextStage, next, rate) => {
        [down, local, up][by + 1][stateOf(stage, spread) - top][stateOf(nextStage, next) - top] += rate;
      });
  const { R, returns, powers, error: geometricError } = matrixGeometric({ up, local, down }, () => {});

  const builder = new MatrixBuilder(top + phases);
  levels.forEach((all, level) => {
    for (const spread of all)
      for (const stage of arrival.keys()) {
        const from = stateOf(stage, spread);
        const add = (to: number, rate: number): void => void (to !== from && builder.add(to, rate));
        moves(
          level,
          stage,
          spread,
          (by, nextStage, next, rate) => level + by <= servers && add(stateOf(nextStage, next), rate),
        );
        if (level === servers) returns[from - top].forEach((rate, phase) => add(top + phase, rate));
        builder.endRow();
      }
  });
  const boundary = stationary(builder.build(), { monitor() {}, method: 'gth' });
  const { vector } = boundary;
  // For each phase: the weight of its level and all above, and the same with each level counted by its height.
  const mass = sumsOf(powers);
  const heights = applied(R, applied(powers, mass));
  scale(vector, 1 / (sumOf(vector.subarray(0, top)) + dot(vector.subarray(top), mass)));
  const first = vector.subarray(top);
  const error = 1e-13 + 10 * (geometricError + boundary.error);
  const arrivalRates = (weights: Float64Array): Float64Array =>
    weights.map((weight, k) => (arrival[k % arrival.length].goesOn ? 0 : weight * arrival[k % arrival.length].rate));
  const servedAtOnce = sumOf(arrivalRates(vector.subarray(0, top)));
  const arrivalRate = servedAtOnce + sumOf(arrivalRates(after(first, powers)));

  /** A state of the wait is the number of jobs in line ahead, with the stages of the servers. */
  function wait(): Wait {
    const start: number[] = [];
    let [level, leftOut] = [first, 1];
    while (leftOut > LEFT_OUT) {
      if (start.length > MAX_WAITING_STATES)
        throw new SolverError('the queue is too long for the distribution of its wait');
      const rates = arrivalRates(level);
      full.forEach((_, k) =>
        start.push(sumOf(rates.subarray(k * arrival.length, (k + 1) * arrival.length)) / arrivalRate),
      );
      level = after(level, R);
      leftOut = sumOf(arrivalRates(after(level, powers))) / arrivalRate;
    }
    const steps = full.map((spread) => {
      const found: [by: number, to: number, rate: number][] = [];
      serviceMoves(servers + 1, 0, spread, (by, _, next, rate) =>
        found.push([by, (stateOf(0, next) - top) / arrival.length, rate]),
      );
      return found;
    });
    return {
      none: servedAtOnce / arrivalRate,
      start,
      error,
      leftOut,
      moves(state, add) {
        const ahead = Math.floor(state / full.length);
        for (const [by, to, rate] of steps[state % full.length])
          add(ahead + by < 0 ? SERVED : (ahead + by) * full.length + to, rate);
      },
    };
  }

  return {
    method: METHOD,
    error,
    meanWait: dot(first, heights) / arrivalRate,
    length() {
      const probabilities = levels
        .slice(0, -1)
        .map((all) => sumOf(vector.subarray(stateOf(0, all[0])).subarray(0, all.length * arrival.length)));
      let level = first;
      const most = servers + Math.min(MAX_LENGTH, MAX_WORK / phases ** 2);
      for (; probabilities.length < most && sumOf(level) > UNDERFLOW; level = after(level, R))
        probabilities.push(sumOf(level));
      const [tail, excess] = [dot(level, mass), dot(level, heights)];
      const relative = error * (2 - Math.log(tail || 1));
      return { probabilities, tail, beyond: { excess, excessError: relative * excess, tailError: relative * tail } };
    },
    visit: (part, own) => phaseTypeTime(wait(), part, stagesOf(own) ?? [], METHOD),
  };
}
