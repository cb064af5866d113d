/** XML cannot hold control characters or half a surrogate pair at all, so they are replaced. */
export function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** JSON as the text of an element, with nothing lost. */
export function jsonInXml(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\p{Cc}\ufffe\uffff&<>]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** @param content is XML already: a string stays on the line, and a list is indented. Blank attributes are left out. */
export function tag(
  name: string,
  attributes: Record<string, string | number | undefined>,
  content: string | string[] = [],
): string {
  const pairs = Object.entries(attributes).flatMap(([key, value = '']) =>
    value === '' ? [] : ` ${key}="${escapeXml(String(value))}"`,
  );
  if (content.length === 0) return `<${name}${pairs.join('')}/>`;
  const inside =
    typeof content === 'string'
      ? content
      : `${content
          .map((line) => `\n${line}`)
          .join('')
          .replaceAll('\n', '\n  ')}\n`;
  return `<${name}${pairs.join('')}>${inside}</${name}>`;
}

export const xmlDocument = (root: string): string => `<?xml version="1.0" encoding="UTF-8"?>\n${root}\n`;
