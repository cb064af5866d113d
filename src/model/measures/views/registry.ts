import { LIMITS } from '../../limits';
import type { Findings } from '../../statespace/findings';
import { stateRows, type StateRow } from '../steadyReport';
import { absorptionView } from './absorption';
import { curves } from './curves';
import { dependability } from './dependability';
import { passageTimes } from './passageTimes';
import { rewardDistributions } from './rewardDistributions';
import { stateSpaceView } from './stateSpace';
import type { ViewContext } from './view';

/** What is solved only while it is on screen. A view returns nothing for a model that it does not apply to. */
export const VIEWS = {
  curves,
  dependability,
  absorption: absorptionView,
  passageTimes,
  distributions: rewardDistributions,
  stateList: ({ analysis }: ViewContext): StateRow[] => stateRows(analysis, LIMITS.listedStates),
  stateSpace: stateSpaceView,
  structure: ({ analysis }: ViewContext): Findings[] => analysis.space.structure(),
};

export type ViewName = keyof typeof VIEWS;
export type ViewReports = { [Name in ViewName]: ReturnType<(typeof VIEWS)[Name]> };

/** The views that cost many times the steady state on a large chain. */
export const SLOW_VIEWS: ViewName[] = ['curves', 'dependability', 'absorption', 'distributions'];
