import { displayExpression, displayName, shortened } from '../../model/base/notation';
import { isDiscrete, occupiedNodes, type Model } from '../../model/document/model';
import { paletteColour } from '../../model/drawing/marks';

export interface Line {
  label: string;
  values: ArrayLike<number>;
  colour: string;
  dash?: 'dash' | 'dot';
  /** A confidence band around it. */
  band?: { low: number[]; high: number[] };
}

export type ChartSpec = {
  title: string;
  xLabel: string;
  yLabel: string;
  /** The axis of the values is logarithmic. */ logY?: boolean;
} & (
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
