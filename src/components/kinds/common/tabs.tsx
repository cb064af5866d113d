/** The tabs that several kinds share. All but the first are loaded after the canvas. */
import type { ReactNode } from 'react';
import { LIMITS } from '../../../model/base/limits';
import type { Model } from '../../../model/document/model';
import type { KindDefinition } from '../../../model/kinds/common/kind';
import { lazyComponent, prefetchedComponent } from '../../controls/lazyComponent';
import type { Group, Tab } from '../../results/tabs';
import { OverTime } from '../../views/markov/OverTime';

const Absorption = prefetchedComponent(async () => (await import('../../views/markov/Absorption')).Absorption);
const Dependability = prefetchedComponent(async () => (await import('../../views/markov/Dependability')).Dependability);
const Distributions = prefetchedComponent(async () => (await import('../../views/markov/Distributions')).Distributions);
const PassageTimes = prefetchedComponent(async () => (await import('../../views/markov/PassageTimes')).PassageTimes);
const RewardCurves = prefetchedComponent(async () => (await import('../../views/markov/RewardCurves')).RewardCurves);
const SteadyState = prefetchedComponent(async () => (await import('../../views/markov/SteadyState')).SteadyState);
const Structure = prefetchedComponent(async () => (await import('../../views/markov/Structure')).Structure);
const Working = lazyComponent(async () => (await import('../../views/derivation/Working')).Working);
const WhatIf = lazyComponent(async () => (await import('../../views/whatIf/WhatIf')).WhatIf);
const Simulate = lazyComponent(async () => (await import('../../views/simulation/Simulate')).Simulate);
const SimulateBesideReport = lazyComponent(
  async () => (await import('../../views/simulation/Simulate')).SimulateBesideReport,
);

export const WHAT_IF_TAB: Tab = { name: 'What if', group: 'Charts', Content: WhatIf };

function playTab({ loadTokenGame }: KindDefinition): Tab[] {
  if (!loadTokenGame) return [];
  const Content = prefetchedComponent<{ model: Model }>(async () => {
    const [{ TokenGameView }, compile] = await Promise.all([
      import('../../views/tokenGame/TokenGame'),
      loadTokenGame(),
    ]);
    return ({ model }): ReactNode => <TokenGameView model={model} compile={compile} />;
  });
  return [{ name: 'Play', group: 'Run', Content }];
}

/** The tabs of a kind that is solved by way of its chain. @param statesTab is the kind's own view of its states. */
export const markovTabs = (definition: KindDefinition, statesTab: Tab): Tab[] => [
  { name: 'Over time', group: 'Charts', Content: OverTime, view: 'curves' },
  { name: 'Steady state', group: 'Tables', Content: SteadyState },
  { name: 'Rewards', group: 'Charts', Content: RewardCurves, view: 'curves' },
  { name: 'Working', group: 'Working', Content: Working },
  WHAT_IF_TAB,
  {
    name: 'Distributions',
    group: 'Charts',
    Content: Distributions,
    view: 'distributions',
    appliesTo: ({ rewards }, { regenerative, unbounded }) => rewards.length > 0 && !regenerative && !unbounded,
  },
  {
    name: 'Dependability',
    group: 'Charts',
    Content: Dependability,
    view: 'dependability',
    appliesTo: (_, { states, unbounded }) => states > 1 && !unbounded,
  },
  {
    name: 'Absorption',
    group: 'Tables',
    Content: Absorption,
    view: 'absorption',
    appliesTo: (_, { transient }) => transient > 0,
  },
  {
    name: 'Passage times',
    group: 'Tables',
    Content: PassageTimes,
    view: 'passageTimes',
    appliesTo: (_, { states, closedClasses, regenerative }) =>
      !regenerative && closedClasses === 1 && states > 1 && states <= LIMITS.matrixStates,
  },
  statesTab,
  { name: 'Structure', group: 'States', Content: Structure, view: 'structure' },
  ...playTab(definition),
  { name: 'Simulate', group: 'Run', Content: Simulate, view: 'curves' },
];

/** A tab that shows a report of a kind with a solver of its own. */
export const reportTab = (
  name: string,
  group: Group,
  view: keyof typeof import('../../views/tables/Reports'),
): Tab => ({
  name,
  group,
  Content: lazyComponent(async () => (await import('../../views/tables/Reports'))[view]),
});

/** The simulation of such a kind. @param report names the report whose curves it is compared with. */
export const simulationTab = (report: string): Tab => ({
  name: 'Simulate',
  group: 'Run',
  Content: ({ model }) => <SimulateBesideReport model={model} report={report} />,
});
