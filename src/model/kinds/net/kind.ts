import { nodesOfType } from '../../document/model';
import { MARKOV_VOCABULARY, type KindDefinition } from '../common/kind';
import { netAppearance } from './appearance';
import { netEditing } from './editing';
import { netFile } from './file';

export const net: KindDefinition = {
  label: 'Stochastic Petri net',
  file: netFile,
  appearance: netAppearance,
  editing: netEditing,
  vocabulary: {
    ...MARKOV_VOCABULARY,
    family: 'Stochastic Petri nets',
    meanLabel: 'Mean tokens',
    singleState: 'no token moves yet',
    rewardEarners: (model, perTime) => [
      { heading: `Per token, ${perTime}`, per: 'per token', elements: nodesOfType(model, 'place') },
      { heading: 'Transition reward, per firing', per: 'per firing', elements: nodesOfType(model, 'transition') },
    ],
  },
  loadTokenGame: async () => (await import('./tokenGame')).netTokenGame,
};
