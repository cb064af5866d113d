import { prefetchedComponent } from '../controls/lazyComponent';
import type { KindInterface } from './common/kindInterface';
import { reportTab, simulationTab, WHAT_IF_TAB } from './common/tabs';

export const queuesInterface: KindInterface = {
  ElementControls: prefetchedComponent(async () => (await import('./queues/controls')).ElementControls),
  ModelControls: prefetchedComponent(async () => (await import('./queues/controls')).ModelControls),
  tabs: [
    reportTab('Stations', 'Tables', 'Stations'),
    reportTab('Queue length', 'Charts', 'Lengths'),
    reportTab('Times', 'Charts', 'Times'),
    {
      ...reportTab('Population', 'Charts', 'Population'),
      appliesTo: (_, { phrases }) => !!phrases?.includes('closed'),
    },
    reportTab('Over time', 'Charts', 'QueueCurves'),
    reportTab('Working', 'Working', 'QueueWorking'),
    WHAT_IF_TAB,
    simulationTab('numbers', 'SimulateBesideApproximation'),
  ],
};
