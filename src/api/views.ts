import type { ProblemList } from '../model/base/problem';
import type { SolvableModel } from '../model/kinds/common/compiledModel';
import { FIRST_VIEWS, type ViewName, type Views } from '../model/reports/registry';
import type { ViewContext, ViewRequest } from '../model/reports/view';
import type { Session } from '../model/session/session';

export type View = (context: ViewContext) => unknown;

/** Most views are loaded when they are first opened, so that the worker starts sooner. */
const VIEW_LOADERS: { [Name in Exclude<ViewName, keyof typeof FIRST_VIEWS>]: () => Promise<Views[Name]> } = {
  dependability: async () => (await import('../model/reports/dependability')).dependability,
  absorption: async () => (await import('../model/reports/absorption')).absorptionView,
  passageTimes: async () => (await import('../model/reports/passageTimes')).passageTimes,
  distributions: async () => (await import('../model/reports/rewardDistributions')).rewardDistributions,
  stateSpace: async () => (await import('../model/reports/stateSpace')).stateSpaceView,
  gameGraph: async () => (await import('../model/reports/gameGraph')).gameGraph,
};

const isFirst = (name: ViewName): name is keyof typeof FIRST_VIEWS => name in FIRST_VIEWS;

export const loadView = async (name: ViewName): Promise<View> =>
  isFirst(name) ? FIRST_VIEWS[name] : VIEW_LOADERS[name]();

export function viewContextOf(
  session: Session<SolvableModel>,
  request: ViewRequest,
  problems: ProblemList,
): ViewContext {
  const { scope } = session;
  return { scope, analysis: session.analysis(), measureSet: () => session.measureSet(), request, problems };
}
