import type { Model } from '../../document/model';
import { ModelError, ProblemList } from '../../problem';
import type { Reading } from '../reading';
import { chainOf, sumsUp } from './classify';
import { matrixInCode } from './code';
import { rowsOf } from './grid';
import { listIn } from './list';
import { matrixIn } from './table';

/** R prints the numbers of rows and columns in brackets. */
const R_MARGIN = /^ *\[(,1|1,)\]/m;

/** A chain from a matrix or a list of arcs, in any of the ways that they are typed or saved. */
export function readMatrix(text: string, reading: Reading): Model {
  const { notices } = reading;
  const coded = R_MARGIN.test(text) ? undefined : matrixInCode(text, notices);
  if (coded) return chainOf(coded, reading);
  if (/^ *(\d\.0e[-+]\d+ \*|Columns? \d+ (through|and) \d+:?) *\r?$/m.test(text))
    throw new ModelError(
      "This is MATLAB's rounded display of a matrix, scaled or in parts. Paste what mat2str gives for it.",
    );
  const rows = rowsOf(text.replace(/\[(?:,(\d+)|(\d+),)\]/g, '$1$2').replace(/^ *\w+ *= *\r?$/m, ''));
  const list = listIn(rows);
  // Three columns of numbers are a matrix if they add up like one.
  const tried = list?.isCertain === false && new ProblemList().attempt(() => matrixIn(rows, []));
  if (!list || (tried && (sumsUp(tried) || !tried.entries.some(({ from, to }) => from === to))))
    return chainOf(matrixIn(rows, notices), reading);
  if (!list.isCertain) notices.push('The three columns were read as from, to and a number.');
  const { kind, ...draft } = list.read(notices);
  return chainOf(draft, reading, kind);
}
