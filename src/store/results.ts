import { create } from 'zustand';
import { meaningOf } from '../model/document/meaning';
import type { ViewName } from '../model/measures/views/registry';
import type { ViewRequest } from '../model/measures/views/view';
import type { Problem } from '../model/problem';
import type { Method, Progress } from '../model/solvers/solution';
import { SolverClient } from '../workers/client';
import type { Parts, Update } from '../workers/protocol';
import { useDocument } from './document';
import { useSettings } from './settings';

/** Results are dimmed, and progress is shown, only once an answer is this late. Sooner would flicker. */
const LATE_MS = 150;

type PartName = keyof Parts;

interface ResultsState {
  /** The latest of each part, which may be from before an edit. */
  parts: Partial<Parts>;
  /** The parts that have come for the model as it is now. */
  fresh: PartName[];
  /** The parts that are shown as out of date. */
  stale: PartName[];
  status: 'empty' | 'solving' | 'late' | 'done' | 'cancelled';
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

const namesOf = (parts: Partial<Parts> = {}): PartName[] => Object.keys(parts) as PartName[];

/** Marks all that has not come anew as out of date. */
function dim(change: Partial<ResultsState>): void {
  clearTimeout(lateTimer);
  useResults.setState(({ parts, fresh }) => ({
    ...change,
    stale: namesOf(parts).filter((name) => !fresh.includes(name)),
  }));
}

let lateTimer: ReturnType<typeof setTimeout> | undefined;
/** The view has changed since the running job began. */
let viewWaits = false;

const client = new SolverClient(({ parts, done, ...rest }: Update) => {
  const arrived = namesOf(parts);
  useResults.setState((state) => ({
    ...rest,
    checked: state.checked || rest.problems !== undefined,
    parts: { ...state.parts, ...parts },
    fresh: [...new Set([...state.fresh, ...arrived])],
    stale: state.stale.filter((name) => !arrived.includes(name)),
  }));
  if (done && viewWaits) solve(useResults.getState().fresh);
  else if (done) dim({ status: 'done', progress: undefined });
});

/** @param keep the parts that the change leaves as they are. */
export function solve(keep: PartName[] = []): void {
  const { model } = useDocument.getState();
  clearTimeout(lateTimer);
  viewWaits = false;
  if (model.nodes.length === 0) {
    client.cancel();
    return useResults.setState({ parts: {}, fresh: [], stale: [], problems: [], status: 'empty' });
  }
  const { status, fresh, view, request, method } = useResults.getState();
  useResults.setState({
    status: status === 'late' ? 'late' : 'solving',
    fresh: fresh.filter((part) => keep.includes(part)),
    checked: false,
    progress: undefined,
  });
  lateTimer = setTimeout(
    () => dim({ status: 'late', ...(!useResults.getState().checked && { problems: [] }) }),
    LATE_MS,
  );
  client.submit({ model, maxStates: useSettings.getState().maxStates, method, view, request });
}

export function cancelSolving(): void {
  client.cancel();
  dim({ status: 'cancelled', progress: undefined });
}

export function changeRequest(change: ViewRequest): void {
  useResults.setState(({ request }) => ({ request: { ...request, ...change } }));
  solve(['summary', 'steady', 'measures']);
}

export function showView(view: ViewName | undefined): void {
  const { view: before, fresh, status } = useResults.getState();
  useResults.setState({ view });
  // Starting afresh would end the worker in the middle of the steady state, which the new view needs too.
  viewWaits = status === 'late' && !fresh.includes('measures');
  if (view && view !== before && status !== 'cancelled' && !viewWaits) solve(fresh);
}

export function chooseMethod(method: Method | undefined): void {
  useResults.setState({ method });
  solve();
}

/** Solves the open model now, and again whenever its meaning changes. */
export function startSolving(): void {
  let meaning = meaningOf(useDocument.getState().model);
  useDocument.subscribe(({ model, opened }, previous) => {
    if (model === previous.model) return;
    const before = meaning;
    meaning = meaningOf(model);
    if (opened !== previous.opened)
      useResults.setState({ parts: {}, stale: [], problems: [], request: {}, method: undefined });
    if (opened !== previous.opened || meaning !== before) solve();
  });
  useSettings.subscribe((state, previous) => state.maxStates !== previous.maxStates && solve());
  solve();
}
