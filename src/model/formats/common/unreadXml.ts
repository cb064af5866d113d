/** Makes sure that a reader of XML passes over nothing that could change the model. */
import { quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import type { Xml } from './xml';

/** The names in an element that are read, or that are known to leave the model as it is. */
export interface Vocabulary {
  attributes: RegExp;
  children: RegExp;
}

/** Matches any one of some words, which are parted by spaces and may be patterns. */
export const anyOf = (words: string): RegExp => new RegExp(`^(${words.replaceAll(' ', '|')})$`);

/** @param subject starts a sentence, as `Place "p"` does. */
export function refuseUnread(element: Xml, subject: string, { attributes, children }: Vocabulary): void {
  const child = element.children.find(({ tag }) => !children.test(tag))?.tag;
  // A namespace is declared by an attribute of any name, whose value is an address.
  const attribute = [...element.attributes].find(
    ([name, value]) => !attributes.test(name) && !/^(https?:|urn:|\s*$)/.test(value),
  )?.[0];
  const unread = child ?? attribute;
  if (unread !== undefined)
    throw new ModelError(
      `${subject} has the ${child ? 'element' : 'attribute'} ${quoted(unread)}, which Sojourn does not read. If it does not change the net, delete it from the file.`,
    );
}
