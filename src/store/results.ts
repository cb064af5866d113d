import { create } from 'zustand';
import type { Parts } from '../api/protocol';
import type { Problem } from '../model/base/problem';
import type { ViewName } from '../model/reports/registry';
import type { ViewRequest } from '../model/reports/view';
import type { Method, Progress } from '../model/solvers/core/solution';

export type PartName = keyof Parts;

export interface ResultsState {
  /** The latest of each part, which may be from before an edit. */
  parts: Partial<Parts>;
  /** The parts that have come for the model as it is now. */
  fresh: PartName[];
  /** The parts that are shown as out of date. */
  stale: PartName[];
  status: 'empty' | 'solving' | 'late' | 'done' | 'cancelled' | 'deferred';
  /** When the solving began. */
  since: number;
  problems: Problem[];
  /** The problems are those of the model as it is now. */
  checked?: boolean;
  progress?: Progress;
  elapsed?: number;
  /** The view on screen, if it needs more than the steady state. */
  view?: ViewName;
  request: ViewRequest;
  method?: Method;
}

export const useResults = create<ResultsState>(() => ({
  parts: {},
  fresh: [],
  stale: [],
  status: 'empty',
  since: 0,
  problems: [],
  view: 'curves',
  request: {},
}));

/** A part of the results, and whether it must be marked as out of date. */
export function usePart<K extends PartName>(name: K): { value: Parts[K] | undefined; stale: boolean } {
  const value = useResults((state) => state.parts[name]) as Parts[K] | undefined;
  const stale = useResults((state) => state.stale.includes(name));
  return { value, stale };
}
