import type { KindLoaders } from '../common/compiledModel';

export const chainLoaders: KindLoaders = {
  load: async () => (await import('./compiledModel')).compiledChain,
  async loadForDecimals() {
    const { chainSpace } = await import('./space');
    return (scope) => ({ stateSpace: () => chainSpace(scope) });
  },
};
