import type { InspectorPanels } from '../../inspector/panels';
import type { Tab } from '../../results/tabs';

/** What the screen shows for one kind of model. The shell hands it to the inspector and to the results. */
export interface KindInterface extends InspectorPanels {
  tabs: Tab[];
}
