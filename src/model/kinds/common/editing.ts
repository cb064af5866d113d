import { addArc, addNode, type NodeShape } from '../../document/edits';
import { emptyModel, type Arc, type KindName, type Model, type Node, type Point } from '../../document/model';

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

export type Side = 'left' | 'right' | 'above' | 'below';

/** A place beside an element where something can be dropped. */
export interface DropZone {
  target: string;
  side: Side;
  /** What dropping there does, as "In series". */
  label: string;
}

/** What is dropped: a new element of some shape, or one that is being moved. */
export type Dropped = { shape: NodeShape } | { id: string };

/** In a kind that arranges itself, the place where an element is dropped decides the structure. */
export interface Dropping {
  /** The zone for a side of an element. It may be that of another side, and there is none where nothing can go. */
  zoneAt(model: Model, dropped: Dropped, target: string, side: Side): DropZone | undefined;
  /** Returns the id of what was dropped. */
  drop(model: Model, dropped: Dropped, zone: DropZone): string;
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
  /** Starts the legend when the results are for one time, as in "Probability of working at". The default is "At". */
  legendAt?: string;
  /** What an arc from this node leads to. A kind that arranges itself has none: its shapes are added to a gate. */
  shapeAfter?(node: Node): NodeShape;
  /** Whether an arc can run straight between these nodes. */
  joins(from: Node, to: Node): boolean;
  /** The value of a new arc. One that is not blank is offered for typing over at once. */
  newArcValue(model: Model, from: Node): string;
  fields(element: Node | Arc, model: Model): FieldSpec[];
  /** The tools for which the kind's notation has its own word or symbol. */
  tools?: Partial<Record<NodeShape | 'arc', { caption: string; symbol?: 'circle' | 'parallelBranches' }>>;
  dropping?: Dropping;
  /** The model that a user starts from. */
  newModel(kind: KindName): Model;
  /** Like `addArc`, it returns the id of what it has added. @param selected is the id of the element that was last selected. */
  addNode(model: Model, shape: NodeShape, position: Point, selected?: string): string;
  addArc(model: Model, from: string, to: string, value: string, inhibitor?: boolean): string;
  /** The chosen elements and all that is copied or deleted with them. @param unlessShared leaves out what others use too. */
  withParts(model: Model, chosen: ReadonlySet<string>, unlessShared?: boolean): ReadonlySet<string>;
  /** Calls `add` to paste elements, and connects them near an element if the kind needs that. Returns the ids to select. @param isBeside makes them siblings of `near`, and never its inputs. */
  insert(model: Model, add: () => string[], near?: string, isBeside?: boolean): string[];
}

/** The edits of a kind whose nodes the user places and joins freely. */
export const FREE_DRAWING: Pick<Editing, 'newModel' | 'addNode' | 'addArc' | 'withParts' | 'insert'> = {
  newModel: emptyModel,
  addNode: (model, shape, position) => addNode(model, shape, position),
  addArc,
  withParts: (_, chosen) => chosen,
  insert: (_, add) => add(),
};

export const NAME: FieldSpec = { field: 'name', label: 'Name', inPlace: true };
