/** The automatic layout of a model of any kind. A kind that arranges itself needs no positions. */
import type { Model, Point } from '../document/model';
import { arrange, withPositions } from '../drawing/layout';
import { isDrawable } from '../drawing/scene';
import { definitionOf } from './registry';

/** A new position for every node. */
export function positionsFor(model: Model): Map<string, Point> {
  const { appearance } = definitionOf(model);
  return 'arranged' in appearance ? new Map() : arrange(model, appearance);
}

/** The model with a position for each node that lacks one, unless it is too large to draw. */
export function laidOut(model: Model): Model {
  const { appearance } = definitionOf(model);
  return 'arranged' in appearance || !isDrawable(model) ? model : withPositions(model, appearance);
}
