import type { Findings } from '../../statespace/findings';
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
  stateSpace: stateSpaceView,
  structure: ({ analysis }: ViewContext): Findings[] => analysis.space.structure(),
};

export type ViewName = keyof typeof VIEWS;
export type ViewReports = { [Name in ViewName]: ReturnType<(typeof VIEWS)[Name]> };
