/** A matrix as code or LaTeX gives it, whose entries may be formulas. */
import { listed, quoted } from '../../../base/notation';
import { counted } from '../../../base/numbers';
import { ModelError, ProblemList } from '../../../base/problem';
import type { Model } from '../../../document/model';
import { asEvaluator } from '../../../expression/compile';
import type { Amount, Entry } from '../../../kinds/chain/draft';
import { modelFromFields } from '../../../kinds/modelFile';
import { adHocField } from '../../../scope/expressionField';
import { Scope } from '../../../scope/scope';
import type { Reading } from '../../common/reading';
import { chainOf } from './classify';
import { statesOf } from './headings';
import { amountOf } from './numbers';
import { chainInSymbols } from './symbols';

export interface WrittenMatrix {
  /** In our own language. */
  cells: string[][];
  rowNames?: string[];
  columnNames?: string[];
  caption?: string;
  /** A blank value is one that the text does not give. */
  parameters: { name: string; value: string }[];
}

/** One of the matrices in a text. */
export interface FoundMatrix {
  name: string;
  /** It is likely to be a step in a computation, so it is offered only if it is a chain. */
  isByProduct: boolean;
  /** Throws a ModelError if something that could change it is not understood. */
  read(notices: string[]): WrittenMatrix;
}

/**
 * Evaluates formulas. A parameter that has no value gets a small number that is unrelated to all the others, so two
 * formulas are then equal only if they are equal for all values.
 */
export function evaluator(parameters: WrittenMatrix['parameters']): (text: string) => number {
  const valued = parameters.map(({ name, value }, i) => ({
    name,
    value: value || String(0.1 / Math.log(Math.PI + i)),
  }));
  const scope = new Scope(modelFromFields({ kind: 'ctmc', parameters: valued }));
  return (text) =>
    new ProblemList().attempt(() => asEvaluator(scope.compile(adHocField(scope.model, text), {}))(undefined)) ?? NaN;
}

function checkShape({ cells, rowNames, columnNames }: WrittenMatrix): void {
  const width = rowNames && columnNames ? columnNames.length : cells.length;
  const ragged = cells.findIndex((row) => row.length !== width);
  if (ragged >= 0)
    throw new ModelError(
      `The matrix has ${counted(cells.length, 'row')}, but row ${ragged + 1} has ${counted(cells[ragged].length, 'entry', 'entries')}, so it is not square.`,
    );
}

export function chainOfWritten(name: string, given: WrittenMatrix, reading: Reading): Model {
  const { choices, notices } = reading;
  const fitting = (names: string[] | undefined, count: number): string[] | undefined =>
    names?.length === count ? names : undefined;
  const { cells } = given;
  const written = {
    ...given,
    rowNames: fitting(given.rowNames, cells.length),
    columnNames: fitting(given.columnNames, cells[0]?.length),
  };
  checkShape(written);
  const parameters = written.parameters.map((each) => ({
    ...each,
    value: new Map(choices.values).get(each.name) ?? each.value,
  }));
  const evaluate = evaluator(parameters);
  const amounts = new Map<string, Amount>();
  const { states, columns } = statesOf(cells.length, written, notices);
  const entries = cells.flatMap((row, from) =>
    row.flatMap((text, j): Entry[] => {
      if (!amounts.has(text)) amounts.set(text, amountOf(text) ?? { text, value: evaluate(text) });
      const amount = amounts.get(text) as Amount;
      if (!Number.isFinite(amount.value))
        throw new ModelError(`Row ${from + 1} of the matrix: ${quoted(text)} has no finite value.`);
      return amount.text === '0' ? [] : [{ ...amount, from, to: columns[j] }];
    }),
  );
  const draft = { states, entries, caption: given.caption, fields: { parameters } };
  const open = parameters.filter(({ value }) => value === '').map((each) => quoted(each.name));
  const isSymbolic = written.parameters.some(({ value }) => value === '');
  const model = isSymbolic
    ? chainInSymbols({ ...draft, name, parameters, evaluator }, reading)
    : chainOf(draft, reading);
  if (open.length > 0) notices.push(`Give a value to ${listed(open)}.`);
  return model;
}
