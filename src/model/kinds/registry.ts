import type { KindName } from '../document/model';
import { chainFile } from './chain/file';
import { chainLook } from './chain/look';
import type { ModelKind } from './kind';
import { netFile } from './net/file';
import { netLook } from './net/look';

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
};
