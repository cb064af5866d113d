import { quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import type { Point } from '../../document/model';
import type { Json } from '../../document/schema';
import { pointFrom } from '../common/netDraft';
import { attribute, childOf, type Xml } from '../common/xml';
import type { Labels } from './labels';

/** What PIPE and standard PNML say in different ways. Each gives fields of a model file. */
export interface Dialect {
  labels: Labels;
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

/** A label that is true or false, or nothing if it is absent. @param name that of the element. */
export function flag(element: Xml, tag: string, name: string): boolean | undefined {
  const text = label(element, tag);
  if (text === '') return undefined;
  if (isTrue(text) || /^(false|0|no)$/i.test(text)) return isTrue(text);
  throw new ModelError(
    `${quoted(name)} has ${quoted(text)} in its label ${quoted(tag)}, which should be true or false.`,
  );
}
