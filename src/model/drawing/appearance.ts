import { formatNumber } from '../base/numbers';
import type { Arc, Model, Node, Point } from '../document/model';
import type { Curve, Outline } from './geometry';
import type { Mark, Paint } from './marks';
import type { Scene } from './scene';

export interface CaptionLine {
  text: string;
  size: number;
  fill: Paint;
  /** Room kept for it whatever it says, so that labels stay put while results change. */
  minWidth?: number;
}

export interface NodeAppearance {
  outline: Outline;
  /** About the node's centre. */
  marks: Mark[];
  /** Text beside the node. */
  caption: CaptionLine[];
  /** From its centre to that of its caption, where that has a set place. */
  captionAt?: Point;
  /** For a node that the model starts in: the label of the arrow that says so. */
  entry?: CaptionLine[];
  /** Arcs enter it on the left and leave it on the right. Either all nodes of a kind have ports, or none has. */
  hasPorts?: boolean;
  /** For a node with ports that jobs leave the model from: the label of the arrow that says so. */
  exit?: CaptionLine[];
}

export interface RewardCaptions {
  /** What an element earns, as a line for each reward. */
  linesOf(model: Model, id: string): CaptionLine[];
  /** The rewards that are expressions belong to no one element, so they are listed below the drawing. */
  withList(scene: Scene, model: Model): Scene;
}

/** The results that a drawing shows. */
export interface Overlay {
  /** By node id: a probability, mean tokens or a throughput. */
  values: Map<string, number>;
  /** Writes the value of a node in the user's style of number. Without it, values are decimals with six digits. */
  write?: (value: number, id: string) => string;
  /** The numbers are from before the latest edit, or not accurate. */
  doubtful: boolean;
  /** The states that a run is in. */
  current?: ReadonlySet<string>;
  /** The components and gates that are down, in a trial of failures. */
  down?: ReadonlySet<string>;
  /** The stations that are the bottleneck. */
  marked?: ReadonlySet<string>;
  /** Colours by node id, in place of each node's own. */
  colours?: Map<string, number>;
  /** With it, the model's rewards are written on the drawing. */
  rewards?: RewardCaptions;
}

/** Where a kind that arranges itself has put its elements. One that is used again stands there again. */
export interface Arrangement {
  figures: { id: string; centre: Point; appearance: NodeAppearance }[];
  wires: Mark[];
  /** Beyond the figures, for the bounds. */
  corners: Point[];
}

/** How one kind of model is drawn. */
export interface Appearance {
  /** The distance between neighbours that suits it. */
  spacing: number;
  nodes(model: Model, overlay: Overlay): (node: Node) => NodeAppearance;
  arcCaption(arc: Arc, overlay: Overlay): CaptionLine[];
  /** In place of an arrow. */
  arcMarks?(arc: Arc, curve: Curve, overlay: Overlay): Mark[];
}

/** A kind whose drawing follows from its structure alone. */
export interface ArrangedAppearance {
  arranged(model: Model, overlay: Overlay): Arrangement;
}

export const decimalOf = (value: number): string => formatNumber(value);
