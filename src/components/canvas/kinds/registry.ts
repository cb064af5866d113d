import type { KindName } from '../../../model/document/model';
import { chainEditing } from './chain';
import type { Editing } from './editing';
import { netEditing } from './net';

export const EDITING: Record<KindName, Editing> = {
  ctmc: chainEditing('Rate'),
  dtmc: chainEditing('Probability'),
  net: netEditing,
};
