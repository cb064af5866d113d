import type { Loaded } from '../model/document/load';
import type { Model } from '../model/document/model';
import type { Summary } from '../model/measures/analysis';
import type { CurveRequest, Curves } from '../model/measures/curves';
import type { Result } from '../model/measures/result';
import type { SteadyReport } from '../model/measures/steadyReport';
import type { Problem } from '../model/problem';
import type { Progress } from '../model/solvers/solution';

export interface Job {
  model: Model;
  maxStates: number;
  curves: CurveRequest;
}

/** The results of a job. They arrive part by part, in this order. */
export interface Parts {
  summary: Summary;
  steady: SteadyReport;
  measures: Map<string, Result>;
  curves: Curves;
}

export interface Update {
  parts?: Partial<Parts>;
  /** All the problems so far. */
  problems?: Problem[];
  progress?: Progress;
  /** Milliseconds until the steady state and the measures were known. */
  elapsed?: number;
  done?: boolean;
}

export interface SolverApi {
  solve(job: Job, send: (update: Update) => void): void;
  /** Reads and lays out a file. A refusal comes back as its message. */
  open(bytes: Uint8Array): Loaded | string;
}
