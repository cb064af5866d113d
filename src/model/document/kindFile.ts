import type { ZodMiniType } from 'zod/mini';
import type { Arc, Element, Model, Node } from './model';
import type { FieldReader, Json } from './schema';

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
