import type { ReactNode } from 'react';
import { displayName } from '../../../model/base/notation';
import type { Model } from '../../../model/document/model';
import { EXACT_KEYS } from '../../../model/exact/tableKeys';
import { usePart } from '../../../store/results';
import { FindingsList } from '../../figures/FindingsList';
import { TablePane } from '../../figures/TablePane';
import { Waiting } from '../../figures/Waiting';

const TITLE = 'Stationary distribution of each closed class';

export function Structure({ model }: { model: Model }): ReactNode {
  const { value: report, stale } = usePart('structure');
  if (!report) return <Waiting />;
  const { findings, stationary } = report;
  return (
    <>
      <FindingsList model={model} findings={findings} stale={stale} />
      {stationary && (
        <div className="side-pane">
          <TablePane
            title={TITLE}
            name="closed-classes"
            stale={stale}
            table={{
              headings: ['Class', 'State', 'Probability'],
              rows: stationary.map(({ closedClass, label, probability }) => [
                String(closedClass),
                displayName(label),
                probability,
              ]),
              exactKey: (row) => EXACT_KEYS.withinClass(stationary[row].state),
            }}
          >
            <strong>π within each closed class</strong>
          </TablePane>
        </div>
      )}
    </>
  );
}
