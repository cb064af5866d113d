import type { ZodMiniType } from 'zod/mini';
import type { Arc, Element, Model, Node } from '../../document/model';
import type { FieldReader, Json } from '../../document/schema';
import type { ArrangedLook, Look } from '../../drawing/appearance';

export interface Drawing extends Pick<Model, 'time' | 'top' | 'source' | 'sink' | 'classes'> {
  nodes: Node[];
  arcs: Arc[];
  /** What an arc or a transition earns at each firing, by the name of the reward. */
  firingRewards: [Element, [string, string][]][];
}

/** The part of a model file that belongs to one kind. */
export interface KindFile {
  fields: Record<string, ZodMiniType>;
  read(file: Json, reader: FieldReader): Drawing;
  write(model: Model, firingRewards: (id: string) => Json | undefined): Json;
}

/** How a kind is stored and drawn. What it does is in spaces.ts and motions.ts, which the page does not load to start. */
export interface ModelKind {
  label: string;
  /** What an arc's value is, in a chain or a net. */
  arcValue?: 'rate' | 'probability' | 'multiplicity';
  file: KindFile;
  look: Look | ArrangedLook;
}
