import { prefetchedComponent } from '../controls/lazyComponent';
import type { KindInterface } from './common/kindInterface';
import { reportTab, simulationTab, WHAT_IF_TAB } from './common/tabs';

export const queuesInterface: KindInterface = {
  ElementControls: prefetchedComponent(async () => (await import('./queues/controls')).ElementControls),
  ModelControls: prefetchedComponent(async () => (await import('./queues/controls')).ModelControls),
  tabs: [
    reportTab('Stations', 'Stations'),
    reportTab('Queue length', 'Lengths'),
    reportTab('Over time', 'QueueCurves'),
    reportTab('Working', 'QueueWorking', 380),
    WHAT_IF_TAB,
    simulationTab('numbers'),
  ],
};
