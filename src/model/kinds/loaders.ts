/**
 * Loads the code that solves each kind. This table stands apart from `registry.ts` because the page and the solver
 * worker are separate scripts: the worker starts without any code that draws, and the page without any that solves.
 */
import type { KindName } from '../document/model';
import { chainLoaders } from './chain/loaders';
import type { KindLoaders } from './common/compiledModel';
import { netLoaders } from './net/loaders';

const reliabilityLoaders: KindLoaders = {
  load: async () => (await import('./reliability/compiledModel')).compiledReliabilityModel,
};

export const LOADERS: Record<KindName, KindLoaders> = {
  ctmc: chainLoaders,
  dtmc: chainLoaders,
  net: netLoaders,
  blocks: reliabilityLoaders,
  faultTree: reliabilityLoaders,
  graph: reliabilityLoaders,
  queues: { load: async () => (await import('./queues/compiledModel')).compiledQueues },
};
