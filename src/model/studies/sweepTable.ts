import type { Cell } from '../base/cell';
import { plainNumber } from '../base/numbers';
import type { Axis, Point } from './sweep';

/** A row for each point, in the order of the axes. A value that failed is blank. */
export function sweepTable(axes: Axis[], labels: string[], points: Point[]): { headings: string[]; rows: Cell[][] } {
  const ordered = points.toSorted(({ at: a }, { at: b }) => (a[1] ?? 0) - (b[1] ?? 0) || a[0] - b[0]);
  return {
    headings: [...axes.map(({ parameter }) => parameter), ...labels],
    rows: ordered.map(({ at, values }) => [
      ...axes.map((axis, k) => axis.values[at[k]]),
      ...values.map((value) => (typeof value === 'number' ? value : '')),
    ]),
  };
}

/** "λ = 0, N = 2". */
export function placeOf(axes: Axis[], { at }: Point): string {
  return axes.map(({ parameter, values }, k) => `${parameter} = ${plainNumber(values[at[k]])}`).join(', ');
}
