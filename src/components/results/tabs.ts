import type { ReactNode } from 'react';
import type { Model } from '../../model/document/model';
import type { Summary } from '../../model/measures/analysis';
import type { ViewName } from '../../model/reports/registry';

export interface Tab {
  name: string;
  Content: (props: { model: Model }) => ReactNode;
  /** What the worker must solve for it, beyond the steady state. */
  view?: ViewName;
  leastHeight?: number;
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
