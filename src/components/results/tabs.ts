import type { ReactNode } from 'react';
import type { Model } from '../../model/document/model';
import type { Summary } from '../../model/measures/analysis';
import type { ViewName } from '../../model/reports/registry';

/** The groups of views, in the same order for every kind. A new view goes into one of them. */
export const GROUPS = ['Charts', 'Tables', 'States', 'Working', 'Run'] as const;
export type Group = (typeof GROUPS)[number];

export interface Tab {
  /** Share links hold it, so it never changes. */
  name: string;
  group: Group;
  Content: (props: { model: Model }) => ReactNode;
  /** What the worker must solve for it, beyond the steady state. */
  view?: ViewName;
  /** A tab shows only for the models that it says something about. */
  appliesTo?: (model: Model, summary: Summary) => boolean;
}

/** While a model is being opened, the chosen tab stays until it is known whether it applies. */
export function tabsFor(tabs: Tab[], model: Model, summary: Summary | undefined, chosen?: string): Tab[] {
  return tabs.filter(
    ({ name, appliesTo }) =>
      !appliesTo || (summary ? appliesTo(model, summary) : name === chosen && model.nodes.length > 0),
  );
}
