import { MARKOV_VOCABULARY, type KindDefinition } from '../common/kind';
import { chainAppearance } from './appearance';
import { chainEditing } from './editing';
import { chainFile } from './file';

function chainKind(label: string, arcValue: 'rate' | 'probability'): KindDefinition {
  return {
    label,
    file: chainFile(arcValue),
    appearance: chainAppearance,
    editing: chainEditing(arcValue === 'rate' ? 'Rate' : 'Probability'),
    vocabulary: {
      ...MARKOV_VOCABULARY,
      family: `${label}s`,
      meanLabel: 'Probability',
      rewardEarners: ({ nodes, arcs }, perTime) => [
        { heading: `State reward, ${perTime}`, per: perTime, elements: nodes },
        { heading: 'Transition reward, per jump', per: 'per jump', elements: arcs },
      ],
    },
    loadTokenGame: async () => (await import('./tokenGame')).chainTokenGame,
  };
}

export const ctmc = chainKind('Continuous-time chain', 'rate');
export const dtmc = chainKind('Discrete-time chain', 'probability');
