import { MARKOV_VOCABULARY, type KindDefinition } from '../common/kind';
import { chainLook } from './appearance';
import { chainEditing } from './editing';
import { chainFile } from './file';

function chainKind(label: string, arcValue: 'rate' | 'probability'): KindDefinition {
  return {
    label,
    file: chainFile(arcValue),
    appearance: chainLook,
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
    loadTokenGame: async () => (await import('./tokenGame')).chainPlayer,
  };
}

export const ctmc = chainKind('Continuous-time chain', 'rate');
export const dtmc = chainKind('Discrete-time chain', 'probability');
