import { create } from 'zustand';
import type { Interval } from '../model/simulation/interval';
import { useDocument } from './document';

export const CHARTS = [
  'Over time',
  'Reward Z(t)',
  'Accumulated Y(t)',
  'Histogram of Y(t)',
  'First passage',
  'Long run',
] as const;

interface SimulationState {
  seed: number;
  precision: number;
  seconds: number;
  chart: (typeof CHARTS)[number];
  /** What the chart is of, where the user has said. */
  reward?: string;
  condition?: string;
  /** Of the model as it is, and only while its simulation is on screen. */
  estimates?: Map<string, Interval | string>;
}

export const useSimulation = create<SimulationState>(() => ({
  seed: 1,
  precision: 0.01,
  seconds: 10,
  chart: CHARTS[0],
}));

useDocument.subscribe(({ opened }, previous) => {
  if (opened !== previous.opened) useSimulation.setState({ reward: undefined, condition: undefined });
});
