import type { Problem } from '../model/base/problem';
import type { Model, Point } from '../model/document/model';
import type { Choices, SourceFile } from '../model/formats/common/reading';
import type { Written } from '../model/formats/common/written';
import type { FormatName } from '../model/formats/writers';
import type { Summary } from '../model/measures/analysis';
import type { Result } from '../model/measures/result';
import type { ViewName, ViewReports } from '../model/reports/registry';
import type { SteadyReport } from '../model/reports/steadyReport';
import type { ViewRequest } from '../model/reports/view';
import type { Method, Progress } from '../model/solvers/core/solution';
import type { Opened } from './openFile';

export interface Job {
  model: Model;
  maxStates: number;
  method?: Method;
  view?: ViewName;
  request: ViewRequest;
  /** Past these numbers of states, a new chain and a slow view wait until the user asks for them. */
  deferAbove?: { chain?: number; view?: number };
}

/** The results of a job. They arrive part by part: these three in order, and then the view that was asked for. */
export interface Parts extends ViewReports {
  summary: Summary;
  steady: SteadyReport;
  measures: Map<string, Result>;
}

export interface Update {
  parts?: Partial<Parts>;
  /** All the problems so far. */
  problems?: Problem[];
  progress?: Progress;
  /** Milliseconds until the steady state and the measures were known. */
  elapsed?: number;
  done?: boolean;
  /** What is missing was deferred, and needs a job without `deferAbove`. */
  deferred?: boolean;
}

export interface SolverApi {
  solve(job: Job, send: (update: Update) => void): Promise<void>;
  open(files: SourceFile[], choices: Choices): Promise<Opened>;
  /** A position for every node. */
  arrange(model: Model): Promise<Map<string, Point>>;
  /** Writes a model in another format. A refusal comes back as its message. */
  convert(model: Model, format: FormatName, maxStates: number): Promise<Written | string>;
}
