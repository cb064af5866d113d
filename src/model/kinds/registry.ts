import type { KindName, Model } from '../document/model';
import { ctmc, dtmc } from './chain/kind';
import type { KindDefinition } from './common/kind';
import { net } from './net/kind';
import { queues } from './queues/kind';
import { blocks, faultTree, graph } from './reliability/kind';

export const KINDS: Record<KindName, KindDefinition> = { ctmc, dtmc, net, blocks, faultTree, graph, queues };

export const definitionOf = ({ kind }: Pick<Model, 'kind'>): KindDefinition => KINDS[kind];
