import { prefetchedComponent } from '../controls/lazyComponent';
import type { KindInterface } from './common/kindInterface';
import { reportTab, simulationTab, WHAT_IF_TAB } from './common/tabs';

export const reliabilityInterface: KindInterface = {
  ElementControls: prefetchedComponent(async () => (await import('./reliability/ElementControls')).ElementControls),
  ModelControls: prefetchedComponent(async () => (await import('./reliability/ModelControls')).ModelControls),
  tabs: [
    reportTab('Over time', 'Charts', 'ReliabilityCurves'),
    reportTab('Figures', 'Tables', 'Figures'),
    reportTab('Cut sets', 'Tables', 'CutSets'),
    reportTab('Importance', 'Tables', 'Importance'),
    reportTab('Formula', 'Working', 'Formula'),
    reportTab('Failures', 'Run', 'FaultInjection'),
    WHAT_IF_TAB,
    simulationTab('availability'),
  ],
};
