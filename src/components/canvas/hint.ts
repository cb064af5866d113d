import type { Model } from '../../model/document/model';
import { definitionOf } from '../../model/kinds/registry';

/** How to begin a drawing of this kind, in the words for a mouse or for a finger. */
export function hintFor(model: Model): string {
  const { hint } = definitionOf(model).editing;
  return matchMedia('(pointer: coarse)').matches
    ? hint.replace('Double-click', 'Double-tap').replace(/,? (or )?with Shift[^.]*/, '')
    : hint;
}
