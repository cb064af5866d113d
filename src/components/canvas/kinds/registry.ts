import type { KindName } from '../../../model/document/model';
import { chainEditing } from '../../../model/kinds/chain/editing';
import type { Editing } from '../../../model/kinds/common/editing';
import { netEditing } from '../../../model/kinds/net/editing';
import { graphEditing, hierarchyEditing, queuesEditing } from '../../../model/kinds/reliability/editing';

export const EDITING: Record<KindName, Editing> = {
  ctmc: chainEditing('Rate'),
  dtmc: chainEditing('Probability'),
  net: netEditing,
  blocks: hierarchyEditing('blocks'),
  faultTree: hierarchyEditing('faultTree'),
  graph: graphEditing,
  queues: queuesEditing,
};
