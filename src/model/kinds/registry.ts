import type { KindName } from '../document/model';
import { chainFile } from './chain/file';
import { chainLook } from './chain/look';
import { chainPlayer } from './chain/player';
import { chainSpace } from './chain/space';
import type { ModelKind } from './kind';
import { netFile } from './net/file';
import { netLook } from './net/look';
import { netPlayer } from './net/player';
import { netSpace } from './net/space';

export const KINDS: Record<KindName, ModelKind> = {
  ctmc: {
    label: 'Continuous-time chain',
    time: 'continuous',
    arcValue: 'rate',
    file: chainFile('rate'),
    look: chainLook,
    generate: (scope) => chainSpace(scope, 'continuous'),
    player: (scope) => chainPlayer(scope.model, chainSpace(scope, 'continuous')),
  },
  dtmc: {
    label: 'Discrete-time chain',
    time: 'discrete',
    arcValue: 'probability',
    file: chainFile('probability'),
    look: chainLook,
    generate: (scope) => chainSpace(scope, 'discrete'),
    player: (scope) => chainPlayer(scope.model, chainSpace(scope, 'discrete')),
  },
  net: {
    label: 'Stochastic Petri net',
    time: 'continuous',
    arcValue: 'multiplicity',
    file: netFile,
    look: netLook,
    generate: netSpace,
    player: netPlayer,
  },
};
