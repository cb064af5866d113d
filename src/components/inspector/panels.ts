import type { ComponentType } from 'react';
import type { Arc, Model, Node } from '../../model/document/model';

export interface ElementProps {
  model: Model;
  element: Node | Arc;
}

/** The parts of the inspector that belong to one kind. */
export interface InspectorPanels {
  /** The choices and actions for an element that are not fields. */
  ElementControls?: ComponentType<ElementProps>;
  /** The settings of the model as a whole. */
  ModelControls?: ComponentType<{ model: Model }>;
}
