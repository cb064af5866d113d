import type { KindName } from '../document/model';
import { chainFile } from './chain/file';
import { chainLook } from './chain/appearance';
import type { ModelKind } from './common/kind';
import { blocksLook } from './reliability/blocksAppearance';
import { graphFile, hierarchyFile } from './reliability/file';
import { graphLook } from './reliability/graphAppearance';
import { treeLook } from './reliability/treeAppearance';
import { netFile } from './net/file';
import { netLook } from './net/appearance';
import { queuesFile } from './queues/file';
import { queuesLook } from './queues/appearance';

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
