import type { KindName } from '../../../model/document/model';
import { chainEditing } from './chain';
import type { Editing } from './editing';
import { netEditing } from './net';
import { graphEditing, hierarchyEditing, queuesEditing } from './systems';

export const EDITING: Record<KindName, Editing> = {
  ctmc: chainEditing('Rate'),
  dtmc: chainEditing('Probability'),
  net: netEditing,
  blocks: hierarchyEditing('blocks'),
  faultTree: hierarchyEditing('faultTree'),
  graph: graphEditing,
  queues: queuesEditing,
};
