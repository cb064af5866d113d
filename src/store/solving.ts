/** Decides when the open model is solved, and files the answers in the results. */
import { meaningOf } from '../model/document/meaning';
import type { ViewName } from '../model/measures/views/registry';
import type { ViewRequest } from '../model/measures/views/view';
import type { Method } from '../model/solvers/solution';
import { SolverClient } from '../workers/client';
import type { Parts, Update } from '../workers/protocol';
import { useDocument } from './document';
import { PACE } from './pace';
import { useResults, type PartName, type ResultsState } from './results';
import { useSettings } from './settings';

/** Results are dimmed, and progress is shown, only once an answer is this late. Sooner would flicker. */
const LATE_MS = 150;
const STEADY_PARTS: PartName[] = ['summary', 'steady', 'measures'];

type Timer = ReturnType<typeof setTimeout> | undefined;
let lateTimer: Timer;
let pauseTimer: Timer;
/** The running job lacks the view that is on screen. */
let viewWaits = false;
/** The most states, vanishing ones included, that the model was last known to have. */
let size = 0;
/** The user has asked for this job, so it is not held however large it is. */
let asked = false;

const namesOf = (parts: Partial<Parts> = {}): PartName[] => Object.keys(parts) as PartName[];

/** Marks all that has not come anew as out of date. */
function dim(change: Partial<ResultsState>): void {
  clearTimeout(lateTimer);
  lateTimer = undefined;
  useResults.setState(({ parts, fresh }) => ({
    ...change,
    stale: namesOf(parts).filter((name) => !fresh.includes(name)),
  }));
}

/** While edits stream in, as from a slider, every answer is a step behind. It is shown until the next one is late. */
function hearOutdated({ parts, problems }: Update): void {
  if (!parts || problems?.length || lateTimer === undefined) return;
  const arrived = namesOf(parts).filter((name) => !useResults.getState().fresh.includes(name));
  useResults.setState((state) => ({
    parts: { ...state.parts, ...Object.fromEntries(arrived.map((name) => [name, parts[name]])) },
    stale: state.stale.filter((name) => !arrived.includes(name)),
  }));
}

function hear({ parts, done, held, ...rest }: Update): void {
  const arrived = namesOf(parts);
  if (parts?.summary) size = parts.summary.states + parts.summary.vanishing;
  else size = Math.max(size, rest.progress?.count ?? 0);
  useResults.setState((state) => ({
    ...(parts && { progress: undefined }),
    ...rest,
    checked: state.checked || rest.problems !== undefined,
    parts: { ...state.parts, ...parts },
    fresh: [...new Set([...state.fresh, ...arrived])],
    stale: state.stale.filter((name) => !arrived.includes(name)),
  }));
  if (!done || pauseTimer !== undefined) return;
  if (viewWaits) return submit();
  dim({ status: held ? 'held' : 'done', progress: undefined, ...(!useResults.getState().checked && { problems: [] }) });
}

const client = new SolverClient((update, outdated) => (outdated ? hearOutdated(update) : hear(update)));

function stopWaiting(): void {
  clearTimeout(lateTimer);
  clearTimeout(pauseTimer);
  lateTimer = pauseTimer = undefined;
  viewWaits = false;
}

/** @param keep the parts that the change leaves as they are. */
function begin(keep: PartName[]): void {
  stopWaiting();
  useResults.setState(({ status, fresh }) => ({
    status: status === 'late' ? 'late' : 'solving',
    since: performance.now(),
    fresh: fresh.filter((part) => keep.includes(part)),
    checked: false,
    progress: undefined,
  }));
  lateTimer = setTimeout(
    () => dim({ status: 'late', ...(!useResults.getState().checked && { problems: [] }) }),
    LATE_MS,
  );
}

function submit(withView = true): void {
  const { view, request, method } = useResults.getState();
  viewWaits = false;
  client.submit(
    {
      model: useDocument.getState().model,
      maxStates: useSettings.getState().maxStates,
      method,
      view: withView ? view : undefined,
      request,
      // The edit that first makes a model large goes through: whoever adds tokens wants to see the states pile up.
      hold: asked ? undefined : { chain: size > PACE.unasked ? PACE.unasked : undefined, view: PACE.unasked },
    },
    withView ? undefined : PACE.patienceMs,
  );
}

function solve(keep: PartName[], wanted: boolean): void {
  asked = wanted;
  if (useDocument.getState().model.nodes.length > 0) {
    begin(keep);
    return submit();
  }
  stopWaiting();
  client.cancel();
  size = 0;
  useResults.setState({ parts: {}, fresh: [], stale: [], problems: [], status: 'empty' });
}

function solveEdit(): void {
  if (size <= PACE.liveView || useDocument.getState().model.nodes.length === 0) return solve([], false);
  asked = false;
  begin([]);
  const live = size <= PACE.liveSteady;
  useResults.setState(({ parts, stale }) => ({
    stale: namesOf(parts).filter((name) => stale.includes(name) || !live || !STEADY_PARTS.includes(name)),
  }));
  if (live) submit(false);
  else client.forget();
  pauseTimer = setTimeout(() => {
    pauseTimer = undefined;
    if (client.busy) viewWaits = true;
    else submit();
  }, PACE.pauseMs);
}

/** Solves what was cancelled or held. */
export function solveNow(): void {
  solve(useResults.getState().fresh, true);
}

export function cancelSolving(): void {
  stopWaiting();
  client.cancel();
  dim({ status: 'cancelled', progress: undefined });
}

export function changeRequest(change: ViewRequest): void {
  useResults.setState(({ request }) => ({ request: { ...request, ...change } }));
  solve(STEADY_PARTS, useResults.getState().fresh.includes('steady'));
}

export function showView(view: ViewName | undefined): void {
  const { view: before, fresh, status } = useResults.getState();
  useResults.setState({ view });
  if (view === before || status === 'cancelled' || pauseTimer !== undefined) return;
  // Starting afresh would end the worker in the middle of the steady state, which the new view needs too.
  if (status === 'late' && !fresh.includes('measures')) viewWaits = true;
  else if (view || status === 'held') solve(fresh, false);
}

export function chooseMethod(method: Method | undefined): void {
  useResults.setState({ method });
  solve([], true);
}

/** Solves the open model now, and again whenever its meaning changes. */
export function startSolving(): void {
  let meaning = meaningOf(useDocument.getState().model);
  useDocument.subscribe(({ model, opened }, previous) => {
    if (model === previous.model) return;
    const before = meaning;
    meaning = meaningOf(model);
    if (opened !== previous.opened) {
      client.forget();
      size = 0;
      useResults.setState({ parts: {}, stale: [], problems: [], request: {}, method: undefined });
    }
    if (opened !== previous.opened || meaning !== before) solveEdit();
  });
  useSettings.subscribe((state, previous) => state.maxStates !== previous.maxStates && solve([], true));
  solve([], false);
}
