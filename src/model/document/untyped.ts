/** A new rate needs some value, so the editor fills one in. It is marked as untyped until the user sets or accepts it. */
import * as z from 'zod/mini';
import { describe, quantityFields, readField } from './elements';
import {
  isBlank,
  timingFields,
  traitsOf,
  type Arc,
  type Element,
  type Model,
  type Node,
  type Parameter,
} from './model';
import { coordinate, name, text, type Json } from './schema';

/** The fields for which no value is more natural than another. */
const ARBITRARY_FIELDS = ['rate', 'probability', 'delay', 'value', 'failureRate', 'arrivalRate'];

type Markable = Node | Arc | Parameter;

const markables = ({ nodes, arcs, parameters }: Model): Markable[] => [...nodes, ...arcs, ...parameters];

/** Marks the values that a new element was given, or those that a fix has made up. */
export function markUntyped(model: Model, id: string, among = ARBITRARY_FIELDS): void {
  const element = markables(model).find((each) => each.id === id);
  if (!element) return;
  const fields = quantityFields(element).filter(
    (field) => among.includes(field) && !isBlank(readField(element, field)),
  );
  if (fields.length > 0) element.untyped = fields;
}

export function markTyped(element: Element, field: string): void {
  if (!element.untyped?.includes(field)) return;
  if (element.untyped.length > 1) element.untyped = element.untyped.filter((other) => other !== field);
  else delete element.untyped;
}

/** The untyped values that count. A transition's rate does not once the transition has been made immediate. */
export function untypedValues(model: Model): { element: Markable; field: string }[] {
  const counts = (element: Markable, field: string): boolean =>
    !isBlank(readField(element, field)) &&
    (element.type !== 'transition' || (timingFields(model, element.timing) as string[]).includes(field));
  return markables(model).flatMap((element) =>
    (element.untyped ?? []).flatMap((field) => (counts(element, field) ? { element, field } : [])),
  );
}

/** In a file, a mark names a node or a parameter. An arc may have no name, so it is given by its number, from 1. */
export const UNTYPED_MARK = z.object({ node: text, parameter: text, arc: coordinate, field: name });

export const writeUntyped = (model: Model): Json[] =>
  untypedValues(model).map(({ element, field }) => ({
    ...(element.type === 'arc'
      ? { arc: model.arcs.indexOf(element) + 1 }
      : { [element.type === 'parameter' ? 'parameter' : 'node']: element.name }),
    field,
  }));

/** A mark changes no result, so one that fits nothing is passed over. */
export function readUntyped(model: Model, marks: z.output<typeof UNTYPED_MARK>[]): void {
  if (marks.length === 0) return;
  const [nodes, parameters] = [model.nodes, model.parameters].map(
    (all) => new Map<string, Markable>(all.map((each) => [each.name, each])),
  );
  for (const { node, parameter, arc = 0, field } of marks) {
    const element = nodes.get(node) ?? parameters.get(parameter) ?? model.arcs[arc - 1];
    if (element && quantityFields(element).includes(field))
      element.untyped = [...new Set([...(element.untyped ?? []), field])];
  }
}

const NOUNS: Record<string, string> = { failureRate: 'failure rate', arrivalRate: 'arrival rate' };

/** A whole sentence about an untyped value. */
export function describeUntyped(model: Model, element: Markable, field: string): string {
  const noun = element.type === 'arc' && field === 'value' ? traitsOf(model).arcValue : (NOUNS[field] ?? field);
  return `${describe(model, element)}: its ${noun} was never typed, and is taken as ${readField(element, field)}.`;
}
