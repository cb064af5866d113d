import { LIMITS } from '../base/limits';
import { ChainAnalysis } from '../measures/chainAnalysis';
import { timeTo } from '../measures/passage';
import { joinMethods } from '../solvers/core/solution';
import { rowSums } from '../solvers/core/sparse';
import type { ViewContext } from './view';

export interface PassageReport {
  labels: string[];
  /** The mean time from each state to each other. The diagonal holds the mean return times: NaN where a CTMC never leaves. */
  times: number[][];
  method: string;
  /** The largest relative error. */
  error: number;
  accurate: boolean;
}

export function passageTimes({ analysis }: ViewContext): PassageReport | undefined {
  if (analysis.size > LIMITS.matrixStates || analysis.regenerative) return undefined;
  const { size, chain, space, options } = analysis;
  const states = [...Array(size).keys()];
  const only = (state: number): Float64Array => Float64Array.from(states, (other) => Number(other === state));
  const results = states.map((from) => {
    const started = new ChainAnalysis({ ...chain, initial: only(from) }, { monitor: options.monitor });
    return states.map((to) => timeTo(started, only(to), () => ''));
  });
  const times = results.map((row) => row.map(({ value }) => value));
  const { rowStart, columns, values } = chain.rates;
  const returns = rowSums(chain.rates).map((exitRate, i) => {
    let sum = 1;
    for (let e = rowStart[i]; e < rowStart[i + 1]; e++) sum += values[e] * times[columns[e]][i];
    // In a DTMC, staying put for a step is a return.
    return chain.stay ? sum : exitRate === 0 ? NaN : sum / exitRate;
  });
  const all = results.flat();
  return {
    labels: states.map((state) => space.label(state)),
    times: times.map((row, i) => row.with(i, returns[i])),
    method: joinMethods(all.filter(({ error }) => error > 0).map(({ method }) => method)) || 'classification',
    error: Math.max(...all.map(({ value, error }) => error && error / value)),
    accurate: all.every(({ accurate }) => accurate),
  };
}
