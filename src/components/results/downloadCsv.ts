import type { Cell } from '../../model/formats/csv';
import { download } from '../../store/download';

export function downloadCsv(name: string, rows: Cell[][]): void {
  void import('../../model/formats/csv').then(({ writeCsv }) =>
    download(new Blob([writeCsv(rows)], { type: 'text/csv' }), `-${name}.csv`),
  );
}
