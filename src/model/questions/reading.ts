import { addParameter } from '../document/edits';
import type { Model } from '../document/model';
import { markUntyped } from '../document/untyped';

/** One way to understand a question. */
export interface Reading {
  /** The name of the measure. It is blank for a plain expression. */
  name: string;
  /** How the question was understood, in whole sentences. */
  words: string;
  expression: string;
  /** The ids of the elements that the expression uses. */
  elements: string[];
  /** By id, the names that it gives to arcs. */
  arcNames: Record<string, string>;
  /** The parameters that it adds, with their values. */
  parameters: [name: string, value: string][];
}

export type Needs = Pick<Reading, 'arcNames' | 'parameters'>;

/** Gives a model the names and the parameters that a reading's expression needs. */
export function provideFor(model: Model, { arcNames, parameters }: Needs): void {
  for (const arc of model.arcs) if (Object.hasOwn(arcNames, arc.id)) arc.name = arcNames[arc.id];
  for (const [name, value] of parameters) markUntyped(model, addParameter(model, name, value));
}
