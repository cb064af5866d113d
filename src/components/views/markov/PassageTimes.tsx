import type { ReactNode } from 'react';
import { displayName } from '../../../model/base/notation';
import type { Model } from '../../../model/document/model';
import { EXACT_KEYS } from '../../../model/exact/tableKeys';
import { usePart } from '../../../store/results';
import { timeAxis } from '../../figures/chartSpec';
import type { Table } from '../../figures/DataTable';
import { Credentials } from '../../figures/ResultValue';
import { TablePane } from '../../figures/TablePane';
import { Waiting } from '../../figures/Waiting';

export function PassageTimes({ model }: { model: Model }): ReactNode {
  const { value: report, stale } = usePart('passageTimes');
  if (!report) return <Waiting />;
  const labels = report.labels.map(displayName);
  const table: Table = {
    headings: ['From \\ to', ...labels],
    rows: report.times.map((row, i) => [labels[i], ...row]),
    diagonal: true,
    exactKey: (row, column) => EXACT_KEYS.passageTime(row, column - 1),
  };
  const unit = model.timeUnit || (timeAxis(model).steps ? 'steps' : '');
  return (
    <TablePane
      table={table}
      title="Mean first-passage times"
      name="passage-times"
      stale={stale}
      footer={
        <>
          <p className="foot-note">The diagonal holds return times. ∞ means that the state may never be reached.</p>
          <Credentials method={report.method} error={report.error} relative={report} />
        </>
      }
    >
      <strong>Mean first-passage times{unit && ` (${unit})`}</strong>
    </TablePane>
  );
}
