import { displayExpression, displayName, shortened } from '../../model/base/notation';
import { roundStep } from '../../model/base/numbers';
import { isDiscrete, occupiedNodes, type Model } from '../../model/document/model';
import { paletteColour } from '../../model/drawing/marks';
import type { Table } from './DataTable';

export interface Line {
  label: string;
  values: ArrayLike<number>;
  colour: string;
  dash?: 'dash' | 'dot';
  /** A confidence band around it. */
  band?: { low: number[]; high: number[] };
}

export type ChartSpec = { title: string; xLabel: string; yLabel: string } & (
  | {
      type: 'lines';
      x: number[];
      lines: Line[];
      steps: boolean;
      /** Earlier curves, drawn faintly behind. */
      before?: { label: string; x: number[]; lines: Line[] };
      /** Curves to compare with, drawn thinly on top. */
      reference?: { label: string; x: number[]; curves: ArrayLike<number>[] };
      /** A time to mark. */
      cursor?: number;
      /** Names for the values 0, 1, 2, … of the vertical axis. */
      levels?: string[];
      /** The axis need not start at 0. */ tight?: boolean;
      /** It has no room for titles. */
      small?: boolean;
      logX?: boolean;
      logY?: boolean;
      /** Each point is marked. */
      dotted?: boolean;
      /** Where a value is missing, and why. */
      gaps?: { x: number; text: string }[];
    }
  | { type: 'histogram'; edges: number[]; shares: number[]; colour: string }
  | {
      type: 'heat';
      zLabel: string;
      x: number[];
      y: number[];
      /** By y, and then by x. */
      z: number[][];
      gaps: { at: number[]; text: string }[];
    }
  | {
      type: 'bars';
      bars: {
        label: string;
        value: number;
        colour: string;
        /** The steady-state value that it approaches. */ target?: number;
      }[];
      lying: boolean;
    }
);

export function tableOf(spec: ChartSpec): Table {
  if (spec.type === 'bars')
    return { headings: [spec.xLabel, spec.yLabel], rows: spec.bars.map(({ label, value }) => [label, value]) };
  if (spec.type === 'histogram')
    return {
      headings: ['From', 'Below', spec.yLabel],
      rows: spec.shares.map((share, i) => [spec.edges[i], spec.edges[i + 1], share]),
    };
  if (spec.type === 'heat')
    return {
      headings: [spec.xLabel, spec.yLabel, spec.zLabel],
      rows: spec.y.flatMap((y, j) => spec.x.map((x, i) => [x, y, spec.z[j][i]])),
    };
  return {
    headings: [spec.xLabel, ...spec.lines.map(({ label }) => label)],
    rows: spec.x.map((x, i) => [x, ...spec.lines.map(({ values }) => values[i])]),
  };
}

/** A chart with about a dozen of its points, at round values, for reading as a table. */
export function thinned(spec: ChartSpec): ChartSpec {
  if (spec.type !== 'lines' || spec.x.length <= 32) return spec;
  const [first, last] = [spec.x[0], spec.x[spec.x.length - 1]];
  const step = roundStep((last - first) / 12, false);
  const kept = [...spec.x.keys()].filter(
    (i) => spec.x[i] === last || Math.abs(spec.x[i] / step - Math.round(spec.x[i] / step)) < 1e-3,
  );
  return {
    ...spec,
    x: kept.map((i) => spec.x[i]),
    lines: spec.lines.map((line) => ({ ...line, values: kept.map((i) => line.values[i]) })),
  };
}

/** What a chart over time says about its time axis. */
export function timeAxis(model: Model): { type: 'lines'; xLabel: string; steps: boolean } {
  const { timeUnit } = model;
  const steps = isDiscrete(model);
  return { type: 'lines', xLabel: (steps ? 'Step n' : 'Time t') + (timeUnit ? ` (${timeUnit})` : ''), steps };
}

/** Gives each state and place the colour that it has on the canvas. Anything else gets the one of its number. */
export function coloursOf(model: Model): (key: string | undefined, number: number) => string {
  const numbers = new Map(occupiedNodes(model).map(({ id }, i) => [id, i]));
  return (key, number) => paletteColour(numbers.get(key ?? '') ?? number);
}

/** Names pinned curves by the parameters that have changed since. */
export function pinnedLabel(then: Model['parameters'], { parameters }: Model): string {
  const changed = then.filter(({ id, value }) => parameters.some((now) => now.id === id && now.value !== value));
  const values = changed.map(({ name, value }) => `${displayName(name)} = ${displayExpression(value)}`);
  return values.length === 0 ? 'pinned' : `pinned: ${shortened(values.join(', '), 24)}`;
}
