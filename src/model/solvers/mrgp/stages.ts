/**
 * The method of stages (Erlang; Cox, 1955). A delay that is exactly a series of exponential stages is replaced by them,
 * so it needs no clock.
 */
import { MatrixBuilder, type SparseMatrix } from '../core/sparse';
import type { Observable } from '../transient/transientSeries';
import type { Stage } from './delay';
import type { Mrgp } from './process';

const MAX_STAGES = 500;
const MAX_STATES = 3e6;
const WHOLE: Stage[] = [{ start: 1, rate: 0, goesOn: false }];

/** Gives a state one copy for each stage of its delay. */
export function withStages(process: Mrgp, observables: Observable[]): { process: Mrgp; observables: Observable[] } {
  const { clockOf, delays, initial } = process;
  const size = initial.length;
  const stagesOf = Array.from(clockOf, (clock) => {
    const stages = delays[clock]?.stages;
    return stages && stages.length <= Math.min(MAX_STAGES, MAX_STATES / size) ? stages : WHOLE;
  });
  if (stagesOf.every((stages) => stages === WHOLE)) return { process, observables };
  const copies = stagesOf.flatMap((stages, state) => stages.map((stage, k) => ({ ...stage, state, k })));
  const first = new Int32Array(size);
  copies.forEach(({ state, k }, copy) => k === 0 && (first[state] = copy));

  const [running, restarting, firing] = [0, 1, 2].map(() => new MatrixBuilder(copies.length));
  copies.forEach(({ state, k, rate, goesOn }, copy) => {
    const each = ({ rowStart, columns, values }: SparseMatrix, visit: (to: number, value: number) => void): void => {
      for (let e = rowStart[state]; e < rowStart[state + 1]; e++) visit(columns[e], values[e]);
    };
    const afresh = (builder: MatrixBuilder, factor: number) => (to: number, value: number) =>
      stagesOf[to].forEach(({ start }, j) => builder.add(first[to] + j, factor * value * start));
    const regenerative = stagesOf[state] === WHOLE;
    each(process.running, (to, value) => (regenerative ? running : restarting).add(first[to] + k, value));
    each(process.restarting, afresh(restarting, 1));
    if (goesOn) restarting.add(copy + 1, rate);
    else each(process.firing, regenerative ? afresh(firing, 1) : afresh(restarting, rate));
    for (const builder of [running, restarting, firing]) builder.endRow();
  });
  return {
    process: {
      ...process,
      initial: Float64Array.from(copies, ({ state, start }) => initial[state] * start),
      clockOf: Int32Array.from(copies, ({ state }) => (stagesOf[state] === WHOLE ? clockOf[state] : -1)),
      running: running.build(),
      restarting: restarting.build(),
      firing: firing.build(),
    },
    observables: observables.map((observable) => {
      if (typeof observable === 'number') return Float64Array.from(copies, ({ state }) => Number(state === observable));
      const reward = new Float64Array((observable.length / size) * copies.length);
      copies.forEach(({ state, rate, goesOn }, copy) => {
        const amount = observable[size + state] ?? 0;
        reward[copy] = observable[state] + (goesOn ? 0 : rate * amount);
        if (amount !== 0 && stagesOf[state] === WHOLE) reward[copies.length + copy] = amount;
      });
      return reward;
    }),
  };
}
