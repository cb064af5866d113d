/** The views of a kind with a solver of its own, as data. */
import type { Step } from '../derivation/step';
import type { Analysis } from '../measures/analysis';
import type { Result } from '../measures/result';
import type { Findings } from '../statespace/findings';
import type { Plot } from './view';

export type ReportData =
  | { type: 'curves'; yLabel: string; plot: Plot; /** The element of each line. */ keys?: string[] }
  | { type: 'bars'; xLabel: string; bars: [label: string, value: number][]; remark: string }
  | {
      type: 'lines';
      /** Without it, the axis is that of time. With it, the points are whole numbers. */
      xLabel?: string;
      yLabel: string;
      x: number[];
      lines: { label: string; values: number[]; isBound?: boolean }[];
      /** The value of x that the model has. */
      cursor?: number;
      remark: string;
    }
  | {
      type: 'table';
      headings: string[];
      rows: (string | number)[][];
      remark: string;
      /** The expression that each cell is the value of, where it has one. */
      measures?: (string | undefined)[][];
    }
  | { type: 'findings'; findings: Findings[] }
  | { type: 'steps'; steps: Step[] }
  | { type: 'faultInjection'; down: string[]; verdict: string };

export interface ReportRequest {
  name: string;
  horizon?: number;
  /** The id of the station that is looked at. */
  station?: string;
  /** Which of a report's curves is wanted. */
  curve?: string;
  /** The ids of the components that have been made to fail, in that order. */
  failed?: string[];
}

/** A chain that stands for a model as far as a horizon. It may be a truncation, which is left with the probability `leak`. */
export interface ChainUntil {
  analysis: Analysis;
  horizon?: number;
  leak: number;
}

export interface ReportContext extends ReportRequest {
  chainUntil: (horizon?: number) => ChainUntil;
  /** Solves a measure. */
  solve: (text: string) => Result;
}

/** For a table, which has no room to mark a value: one that is not accurate is left out. */
export const trusted = ({ value, accurate }: Result): number => (accurate ? value : NaN);
