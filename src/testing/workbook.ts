import { strToU8, zipSync } from 'fflate';

/** An Excel workbook. A cell is a number, a text, or `{ xml }` with its own attributes and content. */
export function workbook(sheets) {
  const strings = [];
  const cell = (value, j, i) => {
    const start = `<c r="${String.fromCharCode(65 + j)}${i + 1}"`;
    if (value === '') return '';
    if (typeof value === 'string') return `${start} t="s"><v>${strings.push(value) - 1}</v></c>`;
    return `${start}${value.xml ?? `><v>${value}</v>`}</c>`;
  };
  const row = (cells, i) => `<row r="${i + 1}">${cells.map((value, j) => cell(value, j, i)).join('')}</row>`;
  const names = Object.keys(sheets);
  const parts = {
    ...Object.fromEntries(
      names.map((name, k) => [
        `xl/worksheets/sheet${k}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
    'xl/workbook.xml': `<workbook xmlns:r="r"><sheets>${names.map((name, k) => `<sheet name="${name}" r:id="id${k}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, k) => `<Relationship Id="id${k}" Target="worksheets/sheet${k}.xml"/>`).join('')}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/></cellXfs></styleSheet>',
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}
