import { prefetchedComponent } from '../controls/lazyComponent';
import type { KindInterface } from './common/kindInterface';
import { reportTab, simulationTab, WHAT_IF_TAB } from './common/tabs';

export const reliabilityInterface: KindInterface = {
  ElementControls: prefetchedComponent(async () => (await import('./reliability/ElementControls')).ElementControls),
  ModelControls: prefetchedComponent(async () => (await import('./reliability/ModelControls')).ModelControls),
  tabs: [
    reportTab('Over time', 'ReliabilityCurves'),
    reportTab('Figures', 'Figures'),
    reportTab('Cut sets', 'CutSets'),
    reportTab('Importance', 'Importance'),
    reportTab('Formula', 'Formula'),
    reportTab('Failures', 'FaultInjection'),
    WHAT_IF_TAB,
    simulationTab('availability'),
  ],
};
