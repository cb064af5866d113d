/** How soon an edit is solved, by the number of states that the model had before it. */
export const SOLVE_THRESHOLDS = {
  /** Up to here the steady state and the view follow every edit. */
  liveView: 5_000,
  /** Up to here the steady state does, and the view waits for a pause. Past it both do. */
  liveSteady: 150_000,
  /** Past this they wait for a click, unless the edit brings the model below it or leaves its chain alone. */
  unasked: 1_000_000,
  pauseMs: 400,
  /** While the steady state follows a slider, a worker is worth waiting for: it holds the graph. */
  patienceMs: 1500,
} as const;
