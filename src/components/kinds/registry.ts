import type { KindName } from '../../model/document/model';
import { chainInterface } from './chain';
import type { KindInterface } from './common/kindInterface';
import { netInterface } from './net';
import { queuesInterface } from './queues';
import { reliabilityInterface } from './reliability';

export const INTERFACES: Record<KindName, KindInterface> = {
  ctmc: chainInterface,
  dtmc: chainInterface,
  net: netInterface,
  blocks: reliabilityInterface,
  faultTree: reliabilityInterface,
  graph: reliabilityInterface,
  queues: queuesInterface,
};
