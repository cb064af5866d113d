import { ModelError } from './problem';

function faultIn(text: string, error: SyntaxError): string {
  const position = /position (\d+)/.exec(error.message)?.[1];
  const cutShort = /end of (JSON|data)|Unterminated/i.test(error.message) || Number(position) >= text.trimEnd().length;
  if (cutShort) return 'it ends too soon, so it may have been cut short';
  const cause = error.message.replace(/ in JSON at .*| is not valid JSON/s, '').replace(/\s+/g, ' ');
  return position ? `line ${text.slice(0, Number(position)).split('\n').length}: ${cause}` : cause;
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new ModelError(`The file is not valid JSON: ${faultIn(text, error)}.`);
  }
}

/** JSON with one line to each item of a top-level list, which reads well and compares well. */
export function printJson(file: Record<string, unknown>): string {
  const inline = (value: unknown): string => JSON.stringify(value, null, 1).replace(/\n\s*/g, ' ');
  const lines = Object.entries(file).flatMap(([key, value]) => {
    if (value === undefined) return [];
    const isList = Array.isArray(value) && value.length > 0;
    return `  ${JSON.stringify(key)}: ${isList ? `[\n${value.map((item) => `    ${inline(item)}`).join(',\n')}\n  ]` : inline(value)}`;
  });
  return `{\n${lines.join(',\n')}\n}\n`;
}
