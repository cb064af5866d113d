/** Matrix Market, which counts rows and columns from 1. */
import { formatCount } from '../../base/numbers';
import { ModelError } from '../../base/problem';
import type { Model } from '../../document/model';
import { initialIn, numbered } from '../../kinds/chain/draft';
import { linesOf, type Reading } from '../common/reading';
import { chainOf } from './common/classify';
import { amountOf } from './common/numbers';

export const MARKET_BANNER = '%%MatrixMarket matrix coordinate real general';

export const isMatrixMarket = (start: string): boolean => /^%%MatrixMarket/i.test(start);

export function readMatrixMarket(text: string, reading: Reading): Model {
  const [, layout, symmetry] =
    /^\s*%%MatrixMarket\s+matrix\s+(coordinate|array)\s+(?:real|integer)\s+(general|symmetric)/i
      .exec(text)
      ?.map((word) => word.toLowerCase()) ?? [];
  if (!layout || (layout === 'array' && symmetry !== 'general'))
    throw new ModelError(
      'Of Matrix Market files, Sojourn reads general real matrices, and symmetric ones by coordinates.',
    );
  const [head, ...rows] = linesOf(text).flatMap((line, i) =>
    /^\s*(%|$)/.test(line) ? [] : { line: i + 1, cells: line.trim().split(/\s+/) },
  );
  const [size, columns, count = size * size] = head?.cells.map(Number) ?? [];
  if (!(Number.isInteger(size) && size > 0 && size === columns))
    throw new ModelError('The matrix must be square, with its size on the first line after the comments.');
  const states = numbered(size, 1);
  if (rows.length !== count)
    throw new ModelError(`The file announces ${formatCount(count)} entries, but has ${formatCount(rows.length)}.`);
  const entries = rows.flatMap(({ line, cells }, k) => {
    const [from, to] = layout === 'array' ? [k % size, Math.floor(k / size)] : cells.map((cell) => Number(cell) - 1);
    const amount = amountOf(cells[cells.length - 1]);
    if (!amount || !(from in states && to in states) || cells.length !== (layout === 'array' ? 1 : 3))
      throw new ModelError(`Line ${line} is not an entry of a ${size} × ${size} matrix.`);
    return [
      { ...amount, from, to },
      ...(symmetry === 'symmetric' && from !== to ? [{ ...amount, from: to, to: from }] : []),
    ];
  });
  return chainOf({ states, entries, initial: initialIn(text, 1) }, reading);
}
