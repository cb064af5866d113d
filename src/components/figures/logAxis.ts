/** Logarithmic axes: which charts can have one, and where its ticks go. */
import type { LayoutAxis } from 'plotly.js';
import { formatNumber } from '../../model/base/numbers';
import type { ChartSpec } from './chartSpec';

const MAX_TICKS = 8;

/** What a chart measures along its axis of values. A heat map and a path through named states have no such axis. */
export function valuesOf(spec: ChartSpec): number[] {
  if (spec.type === 'bars') return spec.bars.map(({ value }) => value);
  if (spec.type === 'histogram') return spec.shares;
  return spec.type === 'lines' && !spec.levels ? spec.lines.flatMap(({ values }) => Array.from(values)) : [];
}

/** A value of 0 is left out of such a chart, but leaving out negative values would mislead. */
export function canBeLogarithmic(spec: ChartSpec): boolean {
  const values = valuesOf(spec);
  return values.some((value) => value > 0) && !values.some((value) => value < 0);
}

/** Plotly's own ticks between powers of ten are bare digits, which read as values. */
export function logAxis(values: number[]): Partial<LayoutAxis> {
  const powers = values.filter((value) => value > 0 && value < Infinity).map(Math.log10);
  const low = powers.reduce((least, power) => Math.min(least, power), Infinity);
  const span = powers.reduce((most, power) => Math.max(most, power), -Infinity) - low;
  // Over so short a range, Plotly's ticks are evenly spaced values that it writes in full.
  if (!(span >= 0.5)) return { type: 'log' };
  const step = Math.ceil(span / MAX_TICKS);
  const digits = span > 3 ? [1] : span > 1 ? [1, 2, 5] : [1, 2, 3, 5, 7];
  const tickvals = Array.from({ length: MAX_TICKS + 3 }, (_, i) => step * (Math.floor(low / step) + i - 1))
    .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)))
    .filter((value) => value > 0 && value < Infinity);
  return { type: 'log', tickvals, ticktext: tickvals.map((value) => formatNumber(value)) };
}
