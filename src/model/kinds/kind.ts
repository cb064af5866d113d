import type { ZodMiniType } from 'zod/mini';
import type { Arc, Element, Model, Node } from '../document/model';
import type { FieldReader, Json } from '../document/schema';
import type { Look } from '../drawing/look';
import type { Scope } from '../expression/scope';
import type { Monitor } from '../solvers/solution';
import type { ReachabilityGraph } from '../statespace/graph';
import type { StateSpace } from '../statespace/stateSpace';
import type { Player } from './player';

export interface Drawing {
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

export interface GenerateOptions {
  maxStates: number;
  monitor: Monitor;
  /** Hands over the graph of an earlier model, which is used again if it fits and is otherwise let go. */
  takeEarlier?: () => ReachabilityGraph | undefined;
}

export interface ModelKind {
  label: string;
  time: 'continuous' | 'discrete';
  /** What an arc's value is. */
  arcValue: 'rate' | 'probability' | 'multiplicity';
  file: KindFile;
  look: Look;
  /** Checks the model and builds its state space. Throws a ModelError with every problem that it finds. */
  generate(scope: Scope, options: GenerateOptions): StateSpace;
  /** Checks the model in the same way, for the token game. */
  player(scope: Scope): Player;
}
