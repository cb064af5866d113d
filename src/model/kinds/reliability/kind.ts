import { occupiedNodes } from '../../document/model';
import type { KindDefinition, Vocabulary } from '../common/kind';
import { blocksLook } from './blocksAppearance';
import { graphEditing, hierarchyEditing } from './editing';
import { graphFile, hierarchyFile } from './file';
import { graphLook } from './graphAppearance';
import { treeLook } from './treeAppearance';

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
  appearance: blocksLook,
  editing: hierarchyEditing('blocks'),
  vocabulary,
};

export const faultTree: KindDefinition = {
  label: 'Fault tree',
  file: hierarchyFile('faultTree'),
  appearance: treeLook,
  editing: hierarchyEditing('faultTree'),
  vocabulary,
};

export const graph: KindDefinition = {
  label: 'Reliability graph',
  file: graphFile,
  appearance: graphLook,
  editing: graphEditing,
  vocabulary,
};
