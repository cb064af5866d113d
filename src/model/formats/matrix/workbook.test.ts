import { strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { opened } from '../../../testing/files';
import { expectClose } from '../../../testing/models';
import { workbook } from '../../../testing/workbook';

const weather = (cell) => [['Weather'], [], ['', '', 'dry', 'wet'], ['', 'dry', 0.8, cell], ['', 'wet', 0.4, 0.6]];

it('reads the sheets of a workbook as pages, and a formula by its saved value', () => {
  const rates = [
    [-1.125, 1.125],
    [3.375, -3.375],
  ];
  const bytes = workbook({ Empty: [], Days: weather({ xml: '><f>1-C4</f><v>0.19999999999999996</v>' }), Rates: rates });
  expectClose(opened(bytes).value('steady(in(dry))'), 2 / 3);
  expectClose(opened(bytes, { page: 'Rates' }).value('timeTo(in("2"))'), 8 / 9);
});

it.each([
  ['a fraction that became a date', workbook({ A: weather({ xml: ' s="1"><v>46027</v>' }) }), /a date in cell D4/],
  ['a formula with no value', workbook({ A: weather({ xml: '><f>1-C4</f>' }) }), /D4 was saved without its value/],
  ['an error in a cell', workbook({ A: weather({ xml: ' t="e"><v>#DIV/0!</v>' }) }), /"#DIV\/0!" is not a number/],
  ['a workbook that is cut short', workbook({ A: weather(0.2) }).slice(0, 300), /damaged/],
  ['another archive', zipSync({ 'a.txt': strToU8('1') }), /no Excel workbook/],
])('refuses %s', (_, bytes, message) => expect(() => opened(bytes)).toThrow(message));
