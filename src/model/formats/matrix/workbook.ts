/** The sheets of an Excel workbook, which is a zip archive of XML files (ECMA-376). A formula gives the value that was saved with it. */
import { strFromU8, unzipSync } from 'fflate';
import { LIMITS } from '../../base/limits';
import { quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import { attribute, childOf, childrenOf, descendants, parseXml, type Xml } from '../common/xml';
import type { Row } from './grid';

/** A sheet has at most this many columns in Excel itself. */
const MAX_COLUMNS = 16_384;
/** The number formats that Excel has built in for dates. */
const DATE_FORMAT = /^(1[4-7]|22)$/;

export interface Sheet {
  name: string;
  rows(): Row[];
}

function partsOf(bytes: Uint8Array): Record<string, Uint8Array> {
  let size = 0;
  try {
    return unzipSync(bytes, {
      filter({ name, originalSize }) {
        const isNeeded = /^xl\/(workbook|sharedStrings|styles|_rels\/workbook|worksheets\/[^/]+)\.xml/.test(name);
        if (isNeeded && (size += originalSize) > LIMITS.fileBytes)
          throw new ModelError(
            `The workbook is too large: the limit is ${LIMITS.fileBytes / 1e6} MB when it is unpacked. Save the sheet as CSV.`,
          );
        return isNeeded;
      },
    });
  } catch (error) {
    throw error instanceof ModelError
      ? error
      : new ModelError('The archive is damaged, perhaps cut short when it was copied.');
  }
}

const textIn = (element: Xml | undefined): string =>
  [...childrenOf(element, 't'), ...childrenOf(element, 'r').flatMap((run) => childrenOf(run, 't'))]
    .map(({ text }) => text)
    .join('');

const columnOf = (address: string): number =>
  [...(/^[A-Z]*/.exec(address)?.[0] ?? '')].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0) - 1;

/** For each style of a cell, whether it shows a date. */
function dateStyles(styles: Xml | undefined): boolean[] {
  const own = new Map(
    childrenOf(childOf(styles, 'numfmts'), 'numfmt').map((format) => [
      attribute(format, 'numfmtid'),
      attribute(format, 'formatcode'),
    ]),
  );
  return childrenOf(childOf(styles, 'cellxfs'), 'xf')
    .map((style) => attribute(style, 'numfmtid'))
    .map((id) => DATE_FORMAT.test(id) || /[dy]|mmm/i.test((own.get(id) ?? '').replace(/"[^"]*"|\[[^\]]*\]|\\./g, '')));
}

/** Those that are not hidden. Throws a ModelError if the archive is no workbook. */
export function sheetsIn(bytes: Uint8Array): Sheet[] {
  const parts = partsOf(bytes);
  const part = (name: string): Xml | undefined =>
    Object.hasOwn(parts, name) ? parseXml(strFromU8(parts[name])) : undefined;
  const workbook = part('xl/workbook.xml');
  if (!workbook)
    throw new ModelError(
      'The file is an archive, but no Excel workbook. Unpack it or, if it is a spreadsheet, save it as .xlsx or CSV.',
    );
  const strings = childrenOf(part('xl/sharedStrings.xml'), 'si').map(textIn);
  const isDate = dateStyles(part('xl/styles.xml'));
  const targets = new Map(
    childrenOf(part('xl/_rels/workbook.xml.rels'), 'relationship').map((each) => [
      attribute(each, 'id'),
      attribute(each, 'target'),
    ]),
  );

  function valueOf(cell: Xml): string {
    const [type, value, address] = [attribute(cell, 't'), childOf(cell, 'v')?.text ?? '', attribute(cell, 'r')];
    if (type === 's') return strings[Number(value)] ?? '';
    if (type === 'inlineStr') return textIn(childOf(cell, 'is'));
    if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
    if (value === '' && type !== 'str' && childOf(cell, 'f'))
      throw new ModelError(
        `The formula in cell ${address} was saved without its value. Open the workbook in a spreadsheet, and save it again.`,
      );
    if (type === 'str' || type === 'e' || value === '') return value;
    // A spreadsheet turns a typed 1/2 into a date, and its serial number must not pass for an entry.
    if (type === 'd' || isDate[Number(attribute(cell, 's'))]) return `a date in cell ${address}`;
    // With an exponent, 1.250 cannot be taken for a thousand and more.
    return /^-?[1-9]\d{0,2}\.\d{3}$/.test(String(Number(value)))
      ? `${Number(value)}e0`
      : String(Number(Number(value).toPrecision(15)));
  }

  function rowsOf(sheet: Xml | undefined): Row[] {
    let size = 0;
    const rows = childrenOf(childOf(sheet, 'sheetdata'), 'row').flatMap((row, i) => {
      const cells: string[] = [];
      let column = -1;
      for (const cell of childrenOf(row, 'c')) {
        column = attribute(cell, 'r') ? columnOf(attribute(cell, 'r')) : column + 1;
        const value = valueOf(cell).trim();
        if (value !== '' && column >= 0 && column < MAX_COLUMNS) cells[column] = value;
      }
      if ((size += cells.length) > LIMITS.fileBytes)
        throw new ModelError(`The sheet has a value too far to the right, near ${quoted(cells[cells.length - 1])}.`);
      return cells.length > 0
        ? { line: Number(attribute(row, 'r')) || i + 1, cells: Array.from(cells, (cell) => cell ?? '') }
        : [];
    });
    const span = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
    return rows.map((row) => ({ ...row, span }));
  }

  return descendants(workbook, 'sheet')
    .filter((sheet) => !/hidden/i.test(attribute(sheet, 'state')))
    .map((sheet) => ({
      name: attribute(sheet, 'name'),
      rows: () => rowsOf(part(`xl/${(targets.get(attribute(sheet, 'id')) ?? '').replace(/^\/?(xl\/)?/, '')}`)),
    }));
}
