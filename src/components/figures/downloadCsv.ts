import type { Cell } from '../../model/base/cell';
import type { Result } from '../../model/measures/result';
import { useDocument } from '../../store/document';
import { download } from '../../store/download';

export function downloadCsv(name: string, rows: Cell[][]): void {
  download(
    import('../../model/formats/common/csv').then(({ writeCsv }) => new Blob([writeCsv(rows)], { type: 'text/csv' })),
    `-${name}.csv`,
  );
}

export function downloadResults(name: string, measures: { name: string; expression: string; result?: Result }[]): void {
  const verdict = useDocument.getState().model.approximation === undefined ? 'yes' : 'approximation';
  const cells = (result?: Result): Cell[] =>
    result ? [result.value, result.error, result.method, result.accurate ? verdict : 'no'] : [];
  downloadCsv(name, [
    ['Name', 'Expression', 'Value', 'Error', 'Method', 'Accurate'],
    ...measures.map((measure) => [measure.name, measure.expression, ...cells(measure.result)]),
  ]);
}
