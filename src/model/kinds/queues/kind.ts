import { occupiedNodes } from '../../document/model';
import { MARKOV_VOCABULARY, type KindDefinition } from '../common/kind';
import { queuesAppearance } from './appearance';
import { queuesEditing } from './editing';
import { queuesFile } from './file';

export const queues: KindDefinition = {
  label: 'Queueing network',
  file: queuesFile,
  appearance: queuesAppearance,
  editing: queuesEditing,
  vocabulary: {
    family: 'Queueing networks',
    meanLabel: 'Mean number',
    rewardHint: 'Attach a cost or a gain to the jobs at a station.',
    measureHint: MARKOV_VOCABULARY.measureHint,
    rewardEarners: (model, perTime) => [
      { heading: `Per job, ${perTime}`, per: 'per job', elements: occupiedNodes(model) },
    ],
  },
};
