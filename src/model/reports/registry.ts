import { LIMITS } from '../base/limits';
import type { absorptionView } from './absorption';
import { curves } from './curves';
import type { dependability } from './dependability';
import type { gameGraph } from './gameGraph';
import type { passageTimes } from './passageTimes';
import type { rewardDistributions } from './rewardDistributions';
import type { stateSpaceView } from './stateSpace';
import { stateRows, type StateRow } from './steadyReport';
import { structureView } from './structure';
import type { ViewContext } from './view';

/** The views that every model opens on, or that take no code of their own. */
export const FIRST_VIEWS = {
  curves,
  stateList: ({ analysis }: ViewContext): StateRow[] => stateRows(analysis, LIMITS.listedStates),
  structure: structureView,
};

/** What is solved only while it is on screen. A view returns nothing for a model that it does not apply to. */
export type Views = typeof FIRST_VIEWS & {
  dependability: typeof dependability;
  absorption: typeof absorptionView;
  passageTimes: typeof passageTimes;
  distributions: typeof rewardDistributions;
  stateSpace: typeof stateSpaceView;
  gameGraph: typeof gameGraph;
};
export type ViewName = keyof Views;
export type ViewReports = { [Name in ViewName]: ReturnType<Views[Name]> };

/** The views that cost many times the steady state on a large chain. */
export const SLOW_VIEWS: ViewName[] = ['curves', 'dependability', 'absorption', 'distributions'];
