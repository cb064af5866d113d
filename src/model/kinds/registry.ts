import type { KindName } from '../document/model';
import { chainFile } from './chain/file';
import { chainLook } from './chain/look';
import type { ModelKind } from './kind';
import { blocksLook } from './logic/blocksLook';
import { graphFile, hierarchyFile } from './logic/file';
import { graphLook } from './logic/graphLook';
import { treeLook } from './logic/treeLook';
import { netFile } from './net/file';
import { netLook } from './net/look';
import { queuesFile } from './queues/file';
import { queuesLook } from './queues/look';

export const KINDS: Record<KindName, ModelKind> = {
  ctmc: {
    label: 'Continuous-time chain',
    arcValue: 'rate',
    file: chainFile('rate'),
    look: chainLook,
  },
  dtmc: {
    label: 'Discrete-time chain',
    arcValue: 'probability',
    file: chainFile('probability'),
    look: chainLook,
  },
  net: {
    label: 'Stochastic Petri net',
    arcValue: 'multiplicity',
    file: netFile,
    look: netLook,
  },
  blocks: { label: 'Reliability block diagram', file: hierarchyFile('blocks'), look: blocksLook },
  faultTree: { label: 'Fault tree', file: hierarchyFile('faultTree'), look: treeLook },
  graph: { label: 'Reliability graph', file: graphFile, look: graphLook },
  queues: { label: 'Queueing network', file: queuesFile, look: queuesLook },
};

/** The distance between neighbours. Nothing for a kind that arranges itself. */
export function spacingOf(kind: KindName): number | undefined {
  const { look } = KINDS[kind];
  return 'spacing' in look ? look.spacing : undefined;
}
