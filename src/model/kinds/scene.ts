import type { Model } from '../document/model';
import type { Overlay } from '../drawing/appearance';
import { buildScene, type Scene } from '../drawing/scene';
import { definitionOf } from './registry';

/** The picture of a model of any kind. */
export const sceneOf = (model: Model, overlay?: Overlay): Scene =>
  buildScene(model, definitionOf(model).appearance, overlay);

/** The distance between neighbouring nodes. A kind that arranges itself has none. */
export function spacingOf(model: Model): number | undefined {
  const { appearance } = definitionOf(model);
  return 'spacing' in appearance ? appearance.spacing : undefined;
}
