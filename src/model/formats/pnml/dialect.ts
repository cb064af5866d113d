import type { Point } from '../../document/model';
import type { Json } from '../../document/schema';
import { pointFrom } from '../netDraft';
import { attribute, childOf, type Xml } from '../xml';

/** What PIPE and standard PNML say in different ways. Each gives fields of a model file. */
export interface Dialect {
  place(element: Xml, name: string): Json;
  transition(element: Xml, name: string): Json;
  /** @param spelling the file's word for an inhibitor arc, if it is one. */
  arc(element: Xml, name: string, spelling?: string): Json;
  centre(element: Xml): Point | undefined;
  corners(arc: Xml): Point[];
  /** Of the model as a whole. */
  rest(): Json;
}

/** The text of a label, in any of the places where tools put it. */
export function label(element: Xml | undefined, tag: string): string {
  const holder = childOf(element, tag);
  return (
    (childOf(holder, 'text') ?? childOf(holder, 'value'))?.text ||
    attribute(holder, 'value') ||
    holder?.text ||
    attribute(element, tag)
  );
}

export const pointOf = (element: Xml | undefined): Point | undefined =>
  pointFrom(attribute(element, 'x'), attribute(element, 'y'));

export const isTrue = (text: string): boolean => /^(true|1|yes)$/i.test(text);
