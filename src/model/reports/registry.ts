import { LIMITS } from '../base/limits';
import type { Findings } from '../statespace/findings';
import { stateRows, type StateRow } from './steadyReport';
import { absorptionView } from './absorption';
import { curves } from './curves';
import { dependability } from './dependability';
import { passageTimes } from './passageTimes';
import { rewardDistributions } from './rewardDistributions';
import type { stateSpaceView } from './stateSpace';
import type { ViewContext } from './view';

/** What is solved only while it is on screen. A view returns nothing for a model that it does not apply to. */
export const VIEWS = {
  curves,
  dependability,
  absorption: absorptionView,
  passageTimes,
  distributions: rewardDistributions,
  stateList: ({ analysis }: ViewContext): StateRow[] => stateRows(analysis, LIMITS.listedStates),
  structure: ({ analysis }: ViewContext): Findings[] => analysis.space.structure(),
};

/** The state space needs all that lays out a drawing, so it is loaded when it is first opened. */
export type Views = typeof VIEWS & { stateSpace: typeof stateSpaceView };
export type ViewName = keyof Views;
export type ViewReports = { [Name in ViewName]: ReturnType<Views[Name]> };

/** The views that cost many times the steady state on a large chain. */
export const SLOW_VIEWS: ViewName[] = ['curves', 'dependability', 'absorption', 'distributions'];
