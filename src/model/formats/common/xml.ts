import { DOMParser, ParseError, type Element } from '@xmldom/xmldom';
import { LIMITS } from '../../base/limits';
import { shortened } from '../../base/notation';
import { ModelError } from '../../base/problem';

/** An element. Tags and the names of attributes are in lower case and without their prefixes. */
export interface Xml {
  tag: string;
  attributes: Map<string, string>;
  children: Xml[];
  /** Its own text, trimmed. */
  text: string;
}

const [ELEMENT, TEXT, CDATA] = [1, 3, 4];
const CLOSERS = new Map([
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
]);

/** Refuses entities and deep nesting in one pass, before anything is built. */
function checkShape(text: string): void {
  const marks = /<!--|<!\[CDATA\[|<\?|<!ENTITY|<!|<\/|\/>|</gi;
  for (let depth = 0, mark; (mark = marks.exec(text)?.[0].toUpperCase());) {
    const closer = CLOSERS.get(mark);
    if (closer) {
      marks.lastIndex = text.indexOf(closer, marks.lastIndex);
      if (marks.lastIndex < 0)
        throw new ModelError('The file is not well-formed XML: it ends too soon, so it may have been cut short.');
    } else if (mark === '<!ENTITY')
      throw new ModelError('The file declares an XML entity. Sojourn expands none: write its text in place.');
    else if (mark !== '<!') depth = mark === '<' ? depth + 1 : Math.max(0, depth - 1);
    if (depth > LIMITS.xmlDepth)
      throw new ModelError(`The file's XML is nested too deeply: the limit is ${LIMITS.xmlDepth} levels.`);
  }
}

function plain(element: Element, depth: number): Xml {
  if (depth > LIMITS.xmlDepth)
    throw new ModelError(`The file's XML is nested too deeply: the limit is ${LIMITS.xmlDepth} levels.`);
  const local = (name: string): string => name.slice(name.indexOf(':') + 1).toLowerCase();
  const children: Xml[] = [];
  let text = '';
  for (let node = element.firstChild; node; node = node.nextSibling) {
    if (node.nodeType === ELEMENT) children.push(plain(node as Element, depth + 1));
    else if (node.nodeType === TEXT || node.nodeType === CDATA) text += node.nodeValue;
  }
  const attributes = new Map(Array.from(element.attributes, ({ name, value }) => [local(name), value]));
  return { tag: local(element.tagName), attributes, children, text: text.trim() };
}

export function parseXml(text: string): Xml {
  checkShape(text);
  let fault = '';
  const parser = new DOMParser({
    normalizeLineEndings: (source) => source.replace(/\r\n?/g, '\n'),
    onError(_, message, context) {
      if (/replacement character/i.test(message)) return;
      const line = context?.locator?.lineNumber;
      fault ||= /unclosed|end of input/i.test(message)
        ? 'it ends too soon, so it may have been cut short'
        : `${line ? `line ${line}: ` : ''}${shortened(message.split('\n')[0], 120)}`;
      throw new Error(message);
    },
  });
  try {
    // A declaration must come first, and people leave a blank line above it.
    return plain(
      parser.parseFromString(text.replace(/^(\s*)<\?xml[^>]*>/i, '$1'), 'text/xml').documentElement as Element,
      0,
    );
  } catch (error) {
    if (!fault && !(error instanceof ParseError)) throw error;
    throw new ModelError(`The file is not well-formed XML: ${fault || 'it has no element'}.`);
  }
}

export const childrenOf = (parent: Xml | undefined, tag: string): Xml[] =>
  parent?.children.filter((each) => each.tag === tag) ?? [];

/** The first element down a path of tags. */
export function childOf(parent: Xml | undefined, ...path: string[]): Xml | undefined {
  return path.reduce((element, tag) => element?.children.find((each) => each.tag === tag), parent);
}

/** Trimmed, and blank if it is absent. */
export const attribute = (element: Xml | undefined, name: string): string =>
  element?.attributes.get(name)?.trim() ?? '';

export function descendants(element: Xml, tag: string): Xml[] {
  return element.children.flatMap((each) => (each.tag === tag ? each : descendants(each, tag)));
}
