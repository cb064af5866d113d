import type { ReactNode } from 'react';
import { canFail, type Model } from '../../model/document/model';
import type { Summary } from '../../model/measures/analysis';
import { LIMITS } from '../../model/base/limits';
import type { ViewName } from '../../model/reports/registry';
import { late, soon } from '../controls/lazyComponent';
import { Simulate, WhatIf, Working } from './lazy';
import { OverTime } from '../views/markov/OverTime';

const Absorption = soon(async () => (await import('../views/markov/Absorption')).Absorption);
const Dependability = soon(async () => (await import('../views/markov/Dependability')).Dependability);
const Distributions = soon(async () => (await import('../views/markov/Distributions')).Distributions);
const MatrixEditor = soon(async () => (await import('../views/markov/MatrixEditor')).MatrixEditor);
const PassageTimes = soon(async () => (await import('../views/markov/PassageTimes')).PassageTimes);
const RewardCurves = soon(async () => (await import('../views/markov/RewardCurves')).RewardCurves);
const StateSpace = soon(async () => (await import('../views/markov/StateSpace')).StateSpace);
const SteadyState = soon(async () => (await import('../views/markov/SteadyState')).SteadyState);
const Structure = soon(async () => (await import('../views/markov/Structure')).Structure);
const TokenGame = soon(async () => (await import('../views/tokenGame/TokenGame')).TokenGame);

interface Tab {
  name: string;
  Content: (props: { model: Model }) => ReactNode;
  /** What the worker must solve for it, beyond the steady state. */
  view?: ViewName;
  leastHeight?: number;
  /** A tab shows only for the models that it says something about. */
  appliesTo?: (model: Model, summary: Summary) => boolean;
}

const MARKOV_TABS: Tab[] = [
  { name: 'Over time', Content: OverTime, view: 'curves' },
  { name: 'Steady state', Content: SteadyState },
  { name: 'Rewards', Content: RewardCurves, view: 'curves' },
  { name: 'Working', Content: Working, leastHeight: 380 },
  { name: 'What if', Content: WhatIf, leastHeight: 340 },
  {
    name: 'Distributions',
    Content: Distributions,
    view: 'distributions',
    appliesTo: ({ rewards }, { regenerative }) => rewards.length > 0 && !regenerative,
  },
  { name: 'Dependability', Content: Dependability, view: 'dependability', appliesTo: (_, { states }) => states > 1 },
  { name: 'Absorption', Content: Absorption, view: 'absorption', appliesTo: (_, { transient }) => transient > 0 },
  {
    name: 'Passage times',
    Content: PassageTimes,
    view: 'passageTimes',
    appliesTo: (_, { states, closedClasses, regenerative }) =>
      !regenerative && closedClasses === 1 && states > 1 && states <= LIMITS.matrixStates,
  },
  {
    name: 'Matrix',
    Content: MatrixEditor,
    appliesTo: ({ kind, nodes }) => kind !== 'net' && nodes.length <= LIMITS.matrixStates,
  },
  {
    name: 'State space',
    Content: StateSpace,
    view: 'stateSpace',
    leastHeight: 400,
    appliesTo: ({ kind }) => kind === 'net',
  },
  { name: 'Structure', Content: Structure, view: 'structure' },
  { name: 'Simulate', Content: Simulate, view: 'curves' },
  { name: 'Play', Content: TokenGame },
];

type Sheets = typeof import('../views/tables/Reports');
const sheet = (name: string, part: keyof Sheets, leastHeight?: number): Tab => ({
  name,
  Content: late(async () => (await import('../views/tables/Reports'))[part]),
  leastHeight,
});
const SHARED_TABS: Tab[] = [
  { name: 'What if', Content: WhatIf, leastHeight: 340 },
  { name: 'Simulate', Content: Simulate },
];
const LOGIC_TABS = [
  sheet('Over time', 'Curves'),
  sheet('Figures', 'Figures'),
  sheet('Cut sets', 'CutSets'),
  sheet('Importance', 'Importance'),
  sheet('Formula', 'Formula'),
  sheet('Failures', 'Trial'),
  ...SHARED_TABS,
];
const QUEUE_TABS = [
  sheet('Stations', 'Stations'),
  sheet('Queue length', 'Lengths'),
  sheet('Over time', 'Curves'),
  sheet('Working', 'QueueWorking', 380),
  ...SHARED_TABS,
];

/** While a model is being opened, the chosen tab stays until it is known whether it applies. */
export function tabsFor(model: Model, summary: Summary | undefined, chosen?: string): Tab[] {
  if (canFail(model)) return LOGIC_TABS;
  if (model.kind === 'queues') return QUEUE_TABS;
  return MARKOV_TABS.filter(
    ({ name, appliesTo }) =>
      !appliesTo || (summary ? appliesTo(model, summary) : name === chosen && model.nodes.length > 0),
  );
}
