import Papa from 'papaparse';
import type { Cell } from '../../base/cell';

/** CSV with numbers in full precision. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function writeCsv(rows: Cell[][]): string {
  // The byte-order mark makes Excel read λ as λ.
  return `\ufeff${Papa.unparse(rows, { escapeFormulae: /^[=+\-@\t\r]/ })}\r\n`;
}
