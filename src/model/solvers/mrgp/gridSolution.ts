/**
 * One solution of the Markov renewal equation on a grid with one step length, which reads the observables on its way.
 * Past the end of the grid, a CTMC with the same firing rates stands in for the process.
 */
import type { Monitor } from '../core/solution';
import { dot, scale, sumOf } from '../core/sparse';
import { transient } from '../transient/transient';
import { ceilingOf, emptySeries, observe, type Observable, type TransientSeries } from '../transient/transientSeries';
import { isWhole } from './firingSchedule';
import { Grid, type Snapshot } from './grid';
import type { Charge } from './matrixExponential';
import { memoryless, spreadOverTime, type Mrgp } from './process';
import { rateInCell } from './rateInCell';
import type { SubordinatedChain } from './subordinatedChain';

export interface Task {
  process: Mrgp;
  subordinatedChains: SubordinatedChain[];
  times: number[];
  observables: Observable[];
  monitor: Monitor;
  charge: Charge;
}

/** The shares of the grid's length after which a CTMC takes over. The last one counts, and the others check it. */
const HANDOVERS = [0.55, 0.79, 1];

/** What an observable earns by the firings of clocks. */
const byFirings = (firings: Float64Array, observable: Observable): number =>
  typeof observable === 'number' || observable.length === firings.length
    ? 0
    : dot(firings, observable.subarray(firings.length));

const earned = ({ time, firings }: Snapshot, observable: Observable): number =>
  observe(time, observable) + byFirings(firings, observable);

/** Once the clocks' ages have settled, each ends at a constant rate, and the process goes on as a CTMC. */
function handedOver({ process, observables, monitor }: Task, { now, last }: Grid, times: number[]): TransientSeries[] {
  const { clockOf, delays } = process;
  const ones = last.time.map(() => 1);
  const rates = last.time.map((time, i) =>
    clockOf[i] < 0 ? 0 : time > 0 ? Math.max(0, last.firings[i]) / time : 1 / delays[clockOf[i]].mean,
  );
  const initial = now.distribution.map((mass) => Math.max(0, mass));
  const chain = { ...memoryless(process, rates), initial: scale(initial, 1 / sumOf(initial)) };
  const rewards = observables.map((each) => (typeof each === 'number' ? each : spreadOverTime(each, ones, rates)));
  const { allSeries } = transient(chain, times, rewards, { monitor });
  return allSeries.map((series, o) => ({
    ...series,
    accumulated: series.accumulated.map((sum) => sum + earned(now, observables[o])),
  }));
}

/** The errors that it gives are those of rounding and of the handover, and not those of the grid. */
export function solveOnGrid(task: Task, step: number, until: number): TransientSeries[] {
  const { process, subordinatedChains, times, observables, charge } = task;
  const allSeries = observables.map(() => emptySeries(times.length));
  const inCell = new Map<number, { t: number; share: number }[]>();
  times.forEach((time, t) => {
    const at = isWhole(time / step) ? Math.round(time / step) : time / step;
    if (time <= until) inCell.set(Math.floor(at), [...(inCell.get(Math.floor(at)) ?? []), { t, share: at % 1 }]);
  });
  const later = [...times.keys()].filter((t) => times[t] > until);
  const handovers = later.length > 0 ? HANDOVERS.map((share) => Math.floor((share * until) / step)) : [];
  const ahead: TransientSeries[][] = [];
  let atoms = 0;
  /** For each of the last three cells, the mean rate at which each observable earned by firings. */
  let recent: number[][] = [];
  const areJumpsOnGrid = subordinatedChains
    .flatMap(({ delay }) => [delay.least, delay.most])
    .every((time) => time > until + 2 * step || isWhole(time / step));

  const cells = Math.ceil(until / step) + 3;
  const grid = new Grid(process, subordinatedChains, step, cells, charge);
  for (let cell = 0; cell < cells; cell++) {
    for (const { t, share } of inCell.get(cell) ?? []) {
      const snapshot = grid.after(share);
      observables.forEach((observable, o) => {
        allSeries[o].instant[t] = observe(snapshot.distribution, observable);
        allSeries[o].accumulated[t] = earned(snapshot, observable);
      });
    }
    if (handovers.includes(cell))
      ahead.push(
        handedOver(
          task,
          grid,
          later.map((t) => times[t] - cell * step),
        ),
      );
    grid.advance();
    if (cell >= handovers[0]) atoms = Math.max(atoms, grid.last.atoms);
    recent = [...recent.slice(-2), observables.map((each) => byFirings(grid.last.firings, each) / step)];
    for (const { t, share } of inCell.get(cell - 1) ?? []) {
      allSeries.forEach(({ instant, instantError }, o) => {
        const { value, jump } = rateInCell(
          recent.map((means) => means[o]),
          share,
        );
        instant[t] += value;
        if (!areJumpsOnGrid) instantError[t] = jump;
      });
    }
  }

  allSeries.forEach((series, o) => {
    for (const key of ['instant', 'accumulated'] as const) {
      const errors = series[`${key}Error`];
      errors.set(series[key].map((value, t) => errors[t] + grid.noise * Math.abs(value)));
      later.forEach((t, l) => {
        const { [key]: values, [`${key}Error` as const]: own } = ahead[ahead.length - 1][o];
        const spread = Math.max(...ahead.map((other) => Math.abs(other[o][key][l] - values[l])));
        series[key][t] = values[l];
        errors[t] =
          own[l] +
          3 * spread +
          grid.noise * values[l] +
          atoms * ceilingOf(observables[o]) * (key === 'instant' ? 1 : times[t]);
      });
    }
  });
  return allSeries;
}
