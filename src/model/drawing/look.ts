import type { Arc, Model, Node } from '../document/model';
import type { Outline } from './geometry';
import type { Mark, Paint } from './marks';

export interface CaptionLine {
  text: string;
  size: number;
  fill: Paint;
  /** Room kept for it whatever it says, so that labels stay put while results change. */
  minWidth?: number;
}

export interface NodeLook {
  outline: Outline;
  /** About the node's centre. */
  marks: Mark[];
  /** Text beside the node. */
  caption: CaptionLine[];
  /** For a node that the model starts in: the label of the arrow that says so. */
  entry?: CaptionLine[];
}

/** The results that a drawing shows. */
export interface Overlay {
  /** By node id: a probability, mean tokens or a throughput. */
  values: Map<string, number>;
  /** The numbers are from before the latest edit, or not accurate. */
  doubtful: boolean;
  /** The drawing is a piece of a larger graph, so nothing in it can be marked as a start or an end. */
  partial?: boolean;
  /** The states that a run is in. */
  current?: ReadonlySet<string>;
  /** Colours by node id, in place of each node's own. */
  colours?: Map<string, number>;
  /** Lines to write beside states, by node id. */
  captions?: Map<string, string[]>;
}

/** How one kind of model is drawn. */
export interface Look {
  /** The distance between neighbours that suits it. */
  spacing: number;
  nodes(model: Model, overlay: Overlay): (node: Node) => NodeLook;
  arcCaption(arc: Arc): CaptionLine[];
}
