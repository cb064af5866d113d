import { create } from 'zustand';
import { meaningOf } from '../model/document/meaning';
import type { CurveRequest } from '../model/measures/curves';
import type { Problem } from '../model/problem';
import type { Progress } from '../model/solvers/solution';
import { SolverClient } from '../workers/client';
import type { Parts, Update } from '../workers/protocol';
import { useDocument } from './document';
import { useSettings } from './settings';

/** Results are dimmed, and progress is shown, only once an answer is this late. Sooner would flicker. */
const LATE_MS = 150;
const PART_COUNT = 4;

interface ResultsState {
  /** The latest of each part, which may be from before an edit. */
  parts: Partial<Parts>;
  /** The parts that have come for the model as it is now. */
  fresh: (keyof Parts)[];
  /** The other parts are shown as out of date. */
  dimmed: boolean;
  status: 'empty' | 'solving' | 'late' | 'done' | 'cancelled';
  problems: Problem[];
  /** The problems are those of the model as it is now. */
  checked?: boolean;
  progress?: Progress;
  elapsed?: number;
  request: CurveRequest;
}

export const useResults = create<ResultsState>(() => ({
  parts: {},
  fresh: [],
  dimmed: false,
  status: 'empty',
  problems: [],
  request: {},
}));

/** A part of the results, and whether it must be marked as out of date. */
export function usePart<K extends keyof Parts>(name: K): { value: Parts[K] | undefined; stale: boolean } {
  const value = useResults((state) => state.parts[name]) as Parts[K] | undefined;
  const stale = useResults((state) => !state.fresh.includes(name) && state.dimmed);
  return { value, stale };
}

let lateTimer: ReturnType<typeof setTimeout> | undefined;

const client = new SolverClient(({ parts, done, ...rest }: Update) => {
  if (done) clearTimeout(lateTimer);
  useResults.setState((state) => {
    const fresh = [...new Set([...state.fresh, ...(Object.keys(parts ?? {}) as (keyof Parts)[])])];
    const finished = done && { status: 'done' as const, progress: undefined, dimmed: fresh.length < PART_COUNT };
    return {
      ...rest,
      checked: state.checked || rest.problems !== undefined,
      ...(parts && { parts: { ...state.parts, ...parts }, fresh }),
      ...finished,
    };
  });
});

/** @param keep the parts that the change leaves as they are. */
export function solve(keep: (keyof Parts)[] = []): void {
  const { model } = useDocument.getState();
  clearTimeout(lateTimer);
  if (model.nodes.length === 0) {
    client.cancel();
    return useResults.setState({ parts: {}, fresh: [], problems: [], status: 'empty', dimmed: false });
  }
  const { status, fresh, request } = useResults.getState();
  useResults.setState({
    status: status === 'late' ? 'late' : 'solving',
    fresh: fresh.filter((part) => keep.includes(part)),
    checked: false,
    progress: undefined,
  });
  lateTimer = setTimeout(
    () =>
      useResults.setState(({ checked, problems }) => ({
        status: 'late',
        dimmed: true,
        problems: checked ? problems : [],
      })),
    LATE_MS,
  );
  client.submit({ model, maxStates: useSettings.getState().maxStates, curves: request });
}

export function cancelSolving(): void {
  client.cancel();
  clearTimeout(lateTimer);
  useResults.setState({ status: 'cancelled', progress: undefined, dimmed: true });
}

export function requestCurves(change: CurveRequest): void {
  useResults.setState(({ request }) => ({ request: { ...request, ...change } }));
  solve(['summary', 'steady', 'measures']);
}

/** Solves the open model now, and again whenever its meaning changes. */
export function startSolving(): void {
  let meaning = meaningOf(useDocument.getState().model);
  useDocument.subscribe(({ model, opened }, previous) => {
    if (model === previous.model) return;
    const before = meaning;
    meaning = meaningOf(model);
    if (opened !== previous.opened) useResults.setState({ parts: {}, problems: [], request: {} });
    if (opened !== previous.opened || meaning !== before) solve();
  });
  useSettings.subscribe((state, previous) => state.maxStates !== previous.maxStates && solve());
  solve();
}
