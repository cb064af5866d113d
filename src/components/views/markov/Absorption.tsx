import { useState, type ReactNode } from 'react';
import { displayName } from '../../../model/base/notation';
import type { Model } from '../../../model/document/model';
import { EXACT_KEYS } from '../../../model/exact/tableKeys';
import { usePart } from '../../../store/results';
import { Segmented } from '../../controls/Segmented';
import { coloursOf, timeAxis } from '../../figures/chartSpec';
import type { Table } from '../../figures/DataTable';
import { PlotFigure } from '../../figures/PlotFigure';
import { Credentials, ResultValue } from '../../figures/ResultValue';
import { TablePane } from '../../figures/TablePane';
import { TimeInput } from '../../figures/TimeInput';
import { Waiting } from '../../figures/Waiting';

export function Absorption({ model }: { model: Model }): ReactNode {
  const { value: report, stale } = usePart('absorption');
  const [shown, setShown] = useState<'Where it ends' | 'On the way'>('Where it ends');
  if (!report) return <Waiting />;
  const { xLabel, steps } = timeAxis(model);
  const colourOf = coloursOf(model);
  const colours = (shown === 'On the way' ? report.states : report.classes).map(
    ({ node }) => node && colourOf(node, 0),
  );
  const table: Table =
    shown === 'On the way'
      ? {
          headings: [
            'Transient state',
            ...(steps
              ? ['Mean visits (steps)', 'Separate stays']
              : [`Mean time${model.timeUnit && ` (${model.timeUnit})`}`, 'Mean visits']),
          ],
          rows: report.states.map(({ label, time, visits }) => [displayName(label), time, visits]),
          exactKey: (row, column) => (column === 1 ? EXACT_KEYS.timeIn : EXACT_KEYS.visitsTo)(report.states[row].state),
        }
      : {
          headings: ['Closed class', 'Probability'],
          rows: report.classes.map(({ label, probability }) => [displayName(label), probability]),
          exactKey: (row) => EXACT_KEYS.absorbedIn(report.classes[row].closedClass),
        };
  return (
    <>
      <PlotFigure
        plot={report.plot}
        title="Distribution of the time T to absorption"
        name="absorption-time"
        xLabel={xLabel}
        steps={steps}
        stale={stale}
      >
        <span className="headline">
          Mean time to absorption <ResultValue result={report.meanTime} stale={stale} />
        </span>
        <TimeInput setting="absorptionHorizon" current={report.plot.x.at(-1)} />
      </PlotFigure>
      <div className="side-pane">
        <TablePane
          table={{ ...table, colours }}
          title={table.headings[0]}
          name="absorption"
          stale={stale}
          footer={<Credentials method={report.method} error={report.error} relative={report} />}
        >
          <Segmented label="Absorption" options={['Where it ends', 'On the way']} value={shown} onChange={setShown} />
        </TablePane>
      </div>
    </>
  );
}
