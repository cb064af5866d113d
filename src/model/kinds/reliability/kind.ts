import { occupiedNodes } from '../../document/model';
import type { KindDefinition, Vocabulary } from '../common/kind';
import { blocksAppearance } from './blocksAppearance';
import { graphEditing, hierarchyEditing } from './editing';
import { graphFile, hierarchyFile } from './file';
import { graphAppearance } from './graphAppearance';
import { treeAppearance } from './treeAppearance';

const vocabulary: Vocabulary = {
  family: 'Blocks, trees and graphs',
  meanLabel: 'Probability',
  rewardHint: 'Attach a cost or a gain to the parts that work.',
  measureHint: 'Ask for a reliability, an MTTF or an availability.',
  rewardEarners: (model, perTime) => [
    { heading: `While it works, ${perTime}`, per: 'while it works', elements: occupiedNodes(model) },
  ],
};

export const blocks: KindDefinition = {
  label: 'Reliability block diagram',
  file: hierarchyFile('blocks'),
  appearance: blocksAppearance,
  editing: hierarchyEditing('blocks'),
  vocabulary,
};

export const faultTree: KindDefinition = {
  label: 'Fault tree',
  file: hierarchyFile('faultTree'),
  appearance: treeAppearance,
  editing: hierarchyEditing('faultTree'),
  vocabulary,
};

export const graph: KindDefinition = {
  label: 'Reliability graph',
  file: graphFile,
  appearance: graphAppearance,
  editing: graphEditing,
  vocabulary,
};
