/** A matrix as a console prints it. */
import { ModelError } from '../../base/problem';

/** The text without prompts, without MATLAB's `P =`, and with the margins of R as plain numbers. */
export function withoutPrintedMargins(text: string): string {
  if (/^ *(\d\.0e[-+]\d+ \*|Columns? \d+ (through|and) \d+:?) *\r?$/m.test(text))
    throw new ModelError(
      "This is MATLAB's rounded display of a matrix, scaled or in parts. Paste what mat2str gives for it.",
    );
  return text
    .replace(/^ *(>>>?|>|octave:\d+>) +[\w.()]+ *;?\r?$|^ *(>>>?|>) *\r?$|^ *\w+ *= *\r?$|^```.*/gm, '')
    .replace(/^##(?= .*\d| {2})/gm, '  ')
    .replace(/\[(?:,(\d+)|(\d+),)\]/g, '$1$2');
}
