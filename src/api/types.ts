/**
 * The types of the library. They are promised for every later release, so this file imports nothing: no internal type
 * can change them by accident.
 */

/** A model that has been read. Its other fields are internal, and may change in any release. */
export interface Model {
  /** As in a model file: `ctmc`, `dtmc`, `net`, and so on. */
  readonly kind: string;
  readonly title: string;
}

export interface ReadOptions {
  /** Which model of a file that holds several. The default is the first. */
  page?: string;
}

export interface Loaded {
  model: Model;
  /** What was assumed or left out. */
  notices: string[];
}

export type Format =
  'sojourn' | 'prism' | 'pnml' | 'greatSpn' | 'sharpe' | 'csv' | 'octave' | 'numpy' | 'r' | 'svg' | 'tikz';

export interface Written {
  text: string;
  /** What had to be changed or left out. */
  notices: string[];
}

export interface SessionOptions {
  /** The search for states stops with an error at this many. The default is 3 million. */
  maxStates?: number;
}

export interface SolveOptions {
  /** Adds each value as a fraction, where it has one. */
  exact?: boolean;
  /** Adds each value as a formula in these parameters, where it has one. */
  symbols?: string[];
}

interface Answer {
  /** The expression that was asked for. */
  measure: string;
  /** Its name, if it is one of the model's own measures and has one. */
  name?: string;
  value: number;
  method: string;
  /** If it is false, do not rely on the value. */
  accurate: boolean;
  /** What else a reader should know, such as why the value is infinite. */
  note?: string;
  /** How the model departs from the one that it stands for, if its file says that it does. */
  approximation?: string;
}

export interface Result extends Answer {
  /** An estimate of the absolute error. */
  error: number;
  exact?: string;
  formula?: string;
}

export interface SimulateOptions {
  /** The same seed gives the same run. The default is 1. */
  seed?: number;
  /** The run ends when every interval is within this share of its value. The default is 0.01. */
  precision?: number;
  /** It also ends after this time. The default is 30. */
  seconds?: number;
}

export interface Estimate extends Answer {
  /** The ends of the 95% confidence interval. */
  low: number;
  high: number;
}

/** Answers questions about one model, and keeps its work for the next question. */
export interface Session {
  /** Solves the given measures, or else the model's own. */
  solve(measures?: string[], options?: SolveOptions): Promise<Result[]>;
  /** Estimates the given measures, or else the model's own. */
  simulate(measures?: string[], options?: SimulateOptions): Promise<Estimate[]>;
  /** A session on the same model at other values of its parameters. This session does not change. */
  withParameters(values: Record<string, number>): Session;
}
