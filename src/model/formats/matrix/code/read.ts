/** The matrices that a script in R, MATLAB or Python builds. */
import { listed, quoted } from '../../../base/notation';
import { ModelError } from '../../../base/problem';
import { rewritten } from '../../../expression/rewrite';
import { spell } from '../../../expression/tokenize';
import { namesUsedBy } from '../../../scope/uses';
import type { FoundMatrix, WrittenMatrix } from '../common/written';
import { Script, type Parameters, type Variable } from './script';
import { languageOf } from './source';
import { statementsOf } from './statements';
import { tokenize } from './tokens';
import type { Grid } from './values';

/** The entries with the parameters behind them. A variable that was assigned several times keeps its name if only one of its values is used. */
function written({ rows, rowNames, columnNames }: Grid, all: Parameters): WrittenMatrix {
  const texts = rows.map((row) => row.map(({ text }) => text));
  if (texts.some((row) => row.includes('NA')))
    throw new ModelError('The matrix has entries that are NA. Give each a number.');
  const used = new Set(
    [...new Set(texts.flat())].flatMap((text) => (Number.isNaN(Number(text)) ? namesUsedBy(text) : [])),
  );
  for (const key of used) for (const other of namesUsedBy(all.get(key)?.text ?? '')) used.add(other);
  const plain = (key: string): string => all.get(key)?.name ?? key;
  const counts = new Map<string, number>();
  for (const key of used) counts.set(plain(key), (counts.get(plain(key)) ?? 0) + 1);
  const nameOf = (key: string): string => (counts.get(plain(key)) === 1 && !used.has(plain(key)) ? plain(key) : key);
  const needsRenaming = [...used].some((key) => nameOf(key) !== key);
  const renamed = (text: string): string =>
    needsRenaming ? rewritten(text, (part) => (part.type === 'name' ? spell(nameOf(part.name)) : undefined)) : text;
  return {
    cells: texts.map((row) => row.map(renamed)),
    rowNames,
    columnNames,
    parameters: [...all].flatMap(([key, { text = '' }]) =>
      used.has(key) ? { name: nameOf(key), value: renamed(text) } : [],
    ),
  };
}

const gridOf = ({ value }: Variable): Grid | undefined => (value?.type === 'grid' ? value : undefined);

const haveSameEntries = (a: Grid, b: Grid): boolean =>
  a.rows.length === b.rows.length && a.rows.every((row, i) => row.every((entry, j) => entry === b.rows[i][j]));

/** Zeros, ones and the identity are what other matrices are built from. */
function isBuildingBlock(grid: Grid | undefined): boolean {
  if (!grid) return false;
  const { rows } = grid;
  const isConstant = rows.flat().every(({ text }) => text === rows[0][0].text && /^[01]$/.test(text));
  return isConstant || rows.every((row, i) => row.every(({ text }, j) => text === (i === j ? '1' : '0')));
}

const MAX_MATRICES = 100;

export function matricesInCode(code: string): FoundMatrix[] {
  const language = languageOf(code);
  const script = new Script(language);
  script.run(statementsOf(tokenize(code, language), language));
  const matrices: Variable[] = [];
  for (const variable of script.variables.filter(({ isMatrix }) => isMatrix).slice(0, MAX_MATRICES)) {
    const grid = gridOf(variable);
    // A copy, or a toolbox's chain object, only adds its names to the matrix that it was made from.
    const original =
      grid && variable.isDerived && matrices.map(gridOf).find((other) => other && haveSameEntries(grid, other));
    if (original)
      Object.assign(original, {
        rowNames: original.rowNames ?? grid.rowNames,
        columnNames: original.columnNames ?? grid.columnNames,
      });
    else matrices.push(variable);
  }
  const fault =
    matrices.length === 0 && script.variables.findLast((each) => /^[PQ]$/.test(each.name) && each.fault)?.fault;
  if (fault) throw new ModelError(fault);
  const offered = matrices.filter((variable) => /^[PQ]$/.test(variable.name) || !isBuildingBlock(gridOf(variable)));
  return (offered.length > 0 ? offered : matrices).map((variable) => {
    const { name, fault, isDerived } = variable;
    const grid = gridOf(variable);
    return {
      name,
      isByProduct: isDerived,
      read(notices) {
        if (!grid) throw new ModelError(fault as string);
        const matrix = written(grid, script.parameters);
        const known = new Set([name, ...matrix.parameters.map((parameter) => parameter.name)]);
        const others = script.variables.flatMap((other) => (other.fault && !known.has(other.name) ? other.name : []));
        if (others.some(Boolean))
          notices.push(
            `The code that computes ${listed([...new Set(others)].filter(Boolean).map(quoted), 4)} was not run. It does not change this matrix.`,
          );
        return matrix;
      },
    };
  });
}
