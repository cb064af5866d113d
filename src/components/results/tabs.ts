import type { ReactNode } from 'react';
import type { Model } from '../../model/document/model';
import type { Summary } from '../../model/measures/analysis';
import { MOST_PASSAGE_STATES } from '../../model/measures/views/passageTimes';
import type { ViewName } from '../../model/measures/views/registry';
import { WhatIf, Working } from '../study/lazy';
import { Absorption } from './Absorption';
import { Dependability } from './Dependability';
import { Distributions } from './Distributions';
import { MatrixEditor, MOST_MATRIX_STATES } from './MatrixEditor';
import { OverTime } from './OverTime';
import { PassageTimes } from './PassageTimes';
import { RewardCurves } from './RewardCurves';
import { StateSpace } from './StateSpace';
import { SteadyState } from './SteadyState';
import { Structure } from './Structure';
import { TokenGame } from './TokenGame';

interface Tab {
  name: string;
  Content: (props: { model: Model }) => ReactNode;
  /** What the worker must solve for it, beyond the steady state. */
  view?: ViewName;
  leastHeight?: number;
  /** A tab shows only for the models that it says something about. */
  appliesTo?: (model: Model, summary: Summary) => boolean;
}

export const TABS: Tab[] = [
  { name: 'Over time', Content: OverTime, view: 'curves' },
  { name: 'Steady state', Content: SteadyState },
  { name: 'Rewards', Content: RewardCurves, view: 'curves' },
  { name: 'Working', Content: Working, leastHeight: 380 },
  { name: 'What if', Content: WhatIf, leastHeight: 340 },
  {
    name: 'Distributions',
    Content: Distributions,
    view: 'distributions',
    appliesTo: ({ rewards }) => rewards.length > 0,
  },
  { name: 'Dependability', Content: Dependability, view: 'dependability', appliesTo: (_, { states }) => states > 1 },
  { name: 'Absorption', Content: Absorption, view: 'absorption', appliesTo: (_, { transient }) => transient > 0 },
  {
    name: 'Passage times',
    Content: PassageTimes,
    view: 'passageTimes',
    appliesTo: (_, { states, closedClasses }) => closedClasses === 1 && states > 1 && states <= MOST_PASSAGE_STATES,
  },
  {
    name: 'Matrix',
    Content: MatrixEditor,
    appliesTo: ({ kind, nodes }) => kind !== 'net' && nodes.length <= MOST_MATRIX_STATES,
  },
  {
    name: 'State space',
    Content: StateSpace,
    view: 'stateSpace',
    leastHeight: 400,
    appliesTo: ({ kind }) => kind === 'net',
  },
  { name: 'Structure', Content: Structure, view: 'structure' },
  { name: 'Play', Content: TokenGame },
];

/** While a model is being opened, the chosen tab stays until it is known whether it applies. */
export function tabsFor(model: Model, summary: Summary | undefined, chosen?: string): Tab[] {
  return TABS.filter(
    ({ name, appliesTo }) =>
      !appliesTo || (summary ? appliesTo(model, summary) : name === chosen && model.nodes.length > 0),
  );
}
