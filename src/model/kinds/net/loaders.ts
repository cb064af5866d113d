import { hasGeneralDelays } from '../../document/model';
import type { KindLoaders } from '../common/compiledModel';

export const netLoaders: KindLoaders = {
  load: async () => (await import('./compiledModel')).compiledNet,
  async loadForDecimals(model) {
    const { netSpace, markovProcess } = await import('./space');
    const processOf = hasGeneralDelays(model) ? (await import('./mrgp')).regenerativeProcess : markovProcess;
    return (scope) => ({ stateSpace: (options) => netSpace(scope, options, processOf) });
  },
};
