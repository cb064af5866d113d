import type { Model } from '../../model/document/model';
import { paletteColour } from '../../model/drawing/marks';
import { KINDS } from '../../model/kinds/registry';
import type { Table } from './DataTable';

export interface Line {
  label: string;
  values: ArrayLike<number>;
  colour: string;
  dash?: 'dash' | 'dot';
}

export type ChartSpec = { title: string; xLabel: string; yLabel: string } & (
  | { type: 'lines'; x: number[]; lines: Line[]; steps: boolean; /** The axis need not start at 0. */ tight?: boolean }
  | { type: 'bars'; bars: { label: string; value: number; colour: string }[] }
);

export function tableOf(spec: ChartSpec): Table {
  if (spec.type === 'bars')
    return { headings: [spec.xLabel, spec.yLabel], rows: spec.bars.map(({ label, value }) => [label, value]) };
  return {
    headings: [spec.xLabel, ...spec.lines.map(({ label }) => label)],
    rows: spec.x.map((x, i) => [x, ...spec.lines.map(({ values }) => values[i])]),
  };
}

/** What a chart over time says about its time axis. */
export function timeAxis({ kind, timeUnit }: Model): { type: 'lines'; xLabel: string; steps: boolean } {
  const steps = KINDS[kind].time === 'discrete';
  return { type: 'lines', xLabel: (steps ? 'Step n' : 'Time t') + (timeUnit ? ` (${timeUnit})` : ''), steps };
}

/** Gives each state and place the colour that it has on the canvas. Anything else gets the one of its number. */
export function coloursOf(model: Model): (key: string | undefined, number: number) => string {
  const numbers = new Map(model.nodes.filter(({ type }) => type !== 'transition').map(({ id }, i) => [id, i]));
  return (key, number) => paletteColour(numbers.get(key ?? '') ?? number);
}
