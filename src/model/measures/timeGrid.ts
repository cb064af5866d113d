import { roundStep } from '../base/numbers';

const MIN_INTERVALS = 120;

/** From 0 to the horizon in round steps. */
export function timeGrid(horizon: number, discrete: boolean): number[] {
  const step = roundStep(horizon / MIN_INTERVALS, discrete);
  const last = discrete ? Math.ceil(horizon) : horizon;
  return Array.from({ length: Math.ceil(last / step - 1e-6) + 1 }, (_, i) =>
    Math.min(last, Number((i * step).toPrecision(12))),
  );
}
