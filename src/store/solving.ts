/** Decides when the open model is solved, and files the answers in the results. */
import type { Parts, Update } from '../api/protocol';
import type { ViewName } from '../model/reports/registry';
import type { ViewRequest } from '../model/reports/view';
import type { Method } from '../model/solvers/core/solution';
import { SolverClient } from '../workers/client';
import { useDocument } from './document';
import { useResults, type PartName, type ResultsState } from './results';
import { useSettings } from './settings';
import { SOLVE_THRESHOLDS } from './solveThresholds';

/** Results are dimmed, and progress is shown, only once an answer is this late. Sooner would flicker. */
const LATE_MS = 150;
/** While edits stream in, as from a slider, every answer is a step behind. One that falls this far behind is dimmed. */
const MAX_LAG_MS = 500;
const STEADY_PARTS: PartName[] = ['summary', 'steady', 'measures'];

type Timer = ReturnType<typeof setTimeout> | undefined;
let lateTimer: Timer;
let pauseTimer: Timer;
let lagTimer: Timer;
/** For each part on screen that is behind the model: the time of the first change that it does not reflect. */
const behindSince = new Map<PartName, number>();
/** The running job lacks the view that is on screen. */
let viewWaits = false;
/** The most states, vanishing ones included, that the model was last known to have. */
let size = 0;
/** The user has asked for this job, so it is not deferred however large it is. */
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

/** Dims each part that has fallen too far behind. Unlike the timer for late answers, no edit postpones this. */
function dimLagging(): void {
  clearTimeout(lagTimer);
  const { parts, fresh, stale } = useResults.getState();
  const now = performance.now();
  const shown = namesOf(parts).filter((name) => !fresh.includes(name) && !stale.includes(name));
  for (const name of behindSince.keys()) if (!shown.includes(name)) behindSince.delete(name);
  for (const name of shown) if (!behindSince.has(name)) behindSince.set(name, now);
  const timeLeft = (name: PartName): number => (behindSince.get(name) as number) + MAX_LAG_MS - now;
  const lagging = shown.filter((name) => timeLeft(name) <= 0);
  if (lagging.length > 0) useResults.setState({ stale: [...stale, ...lagging] });
  const waits = shown.map(timeLeft).filter((wait) => wait > 0);
  if (waits.length > 0) lagTimer = setTimeout(dimLagging, Math.min(...waits));
}

/** Shows an answer to a model that has been edited again since, for as long as the edits stream in. */
function hearOutdated({ parts, problems }: Update, since: number): void {
  if (!parts || problems?.length || lateTimer === undefined) return;
  const arrived = namesOf(parts).filter((name) => !useResults.getState().fresh.includes(name));
  const isRecent = performance.now() - since < MAX_LAG_MS;
  for (const name of arrived) behindSince.set(name, since);
  useResults.setState((state) => ({
    parts: { ...state.parts, ...Object.fromEntries(arrived.map((name) => [name, parts[name]])) },
    stale: state.stale.filter((name) => !(isRecent && arrived.includes(name))),
  }));
  dimLagging();
}

function hear({ parts, done, deferred, ...rest }: Update): void {
  const arrived = namesOf(parts);
  for (const name of arrived) behindSince.delete(name);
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
  dim({
    status: deferred ? 'deferred' : 'done',
    progress: undefined,
    ...(!useResults.getState().checked && { problems: [] }),
  });
}

const client = new SolverClient((update, outdatedSince) =>
  outdatedSince === undefined ? hear(update) : hearOutdated(update, outdatedSince),
);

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
  dimLagging();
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
      deferAbove: asked
        ? undefined
        : {
            chain: size > SOLVE_THRESHOLDS.unasked ? SOLVE_THRESHOLDS.unasked : undefined,
            view: SOLVE_THRESHOLDS.unasked,
          },
    },
    withView ? undefined : SOLVE_THRESHOLDS.patienceMs,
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
  if (size <= SOLVE_THRESHOLDS.liveView || useDocument.getState().model.nodes.length === 0) return solve([], false);
  asked = false;
  begin([]);
  const live = size <= SOLVE_THRESHOLDS.liveSteady;
  useResults.setState(({ parts, stale }) => ({
    stale: namesOf(parts).filter((name) => stale.includes(name) || !live || !STEADY_PARTS.includes(name)),
  }));
  if (live) submit(false);
  else client.forget();
  pauseTimer = setTimeout(() => {
    pauseTimer = undefined;
    if (client.busy) viewWaits = true;
    else submit();
  }, SOLVE_THRESHOLDS.pauseMs);
}

/** Solves what was cancelled or deferred. */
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
  else if (view || status === 'deferred') solve(fresh, false);
}

export function chooseMethod(method: Method | undefined): void {
  useResults.setState({ method });
  solve([], true);
}

/** Solves the open model now, and again whenever its meaning changes. */
export function startSolving(): void {
  useDocument.subscribe(({ resultsVersion, opened }, previous) => {
    if (opened !== previous.opened) {
      client.forget();
      size = 0;
      useResults.setState({ parts: {}, stale: [], problems: [], request: {}, method: undefined });
    }
    if (resultsVersion !== previous.resultsVersion) solveEdit();
  });
  useSettings.subscribe((state, previous) => state.maxStates !== previous.maxStates && solve([], true));
  solve([], false);
}
