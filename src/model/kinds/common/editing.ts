import type { NodeShape } from '../../document/edits';
import type { Arc, Model, Node } from '../../document/model';

export interface FieldSpec {
  field: string;
  label: string;
  /** What a blank means. */
  placeholder?: string;
  /** Also offered in place, on the canvas. */
  inPlace?: boolean;
  /** A rate, which can be entered as a mean time too. */
  isRate?: boolean;
}

/** How one kind of model is drawn by hand. */
export interface Editing {
  /** What the palette offers. A double click makes the first, and with Shift the second. */
  shapes: NodeShape[];
  inhibitors: boolean;
  /** A second arc between the same nodes is one of its own, although arcs have no value to tell them apart. */
  parallelArcs?: boolean;
  hint: string;
  /** What the results on the drawing are. */
  legend: string;
  /** What they are at a time, in place of the word "At". */
  legendAt?: string;
  /** What an arc from this node leads to. A kind that arranges itself has none: its shapes are added to a gate. */
  shapeAfter?(node: Node): NodeShape;
  /** Whether an arc can run straight between these nodes. */
  joins(from: Node, to: Node): boolean;
  /** The value of a new arc. One that is not blank is offered for typing over at once. */
  newArcValue(model: Model, from: Node): string;
  fields(element: Node | Arc, model: Model): FieldSpec[];
}

export const NAME: FieldSpec = { field: 'name', label: 'Name', inPlace: true };
