import { useState, type ReactNode } from 'react';
import { displayName } from '../../../model/base/notation';
import type { Model } from '../../../model/document/model';
import { EXACT_KEYS } from '../../../model/exact/tableKeys';
import type { AbsorptionReport } from '../../../model/reports/absorption';
import { usePart } from '../../../store/results';
import { Segmented } from '../../controls/Segmented';
import { coloursOf, timeAxis } from '../../figures/chartSpec';
import type { Table } from '../../figures/DataTable';
import { PlotFigure } from '../../figures/PlotFigure';
import { Credentials, ResultValue } from '../../figures/ResultValue';
import { TablePane } from '../../figures/TablePane';
import { TimeInput } from '../../figures/TimeInput';
import { Waiting } from '../../figures/Waiting';

type Shown = 'Where it ends' | 'On the way' | 'From each state';

function tableFor(shown: Shown, model: Model, { classes, states, starts = [] }: AbsorptionReport): Table {
  const { steps } = timeAxis(model);
  const colourOf = coloursOf(model);
  const colours = (rows: { node?: string }[]): Table['colours'] => rows.map(({ node }) => node && colourOf(node, 0));
  const meanTime = steps ? 'Mean steps' : `Mean time${model.timeUnit && ` (${model.timeUnit})`}`;
  if (shown === 'From each state') {
    // With a single closed class, every probability would be 1.
    const ends = classes.length > 1 ? classes : [];
    return {
      headings: ['Start', meanTime, ...ends.map(({ label }) => `Ends in ${displayName(label)}`)],
      rows: starts.map(({ label, time, endsIn }) => [
        displayName(label),
        time,
        ...ends.map(({ closedClass }) => endsIn[closedClass]),
      ]),
      colours: colours(starts),
      exactKey: (row, column) => EXACT_KEYS.fromState(starts[row].state, ends[column - 2]?.closedClass),
    };
  }
  if (shown === 'On the way')
    return {
      headings: ['Transient state', ...(steps ? ['Mean visits (steps)', 'Separate stays'] : [meanTime, 'Mean visits'])],
      rows: states.map(({ label, time, visits }) => [displayName(label), time, visits]),
      colours: colours(states),
      exactKey: (row, column) => (column === 1 ? EXACT_KEYS.timeIn : EXACT_KEYS.visitsTo)(states[row].state),
    };
  return {
    headings: ['Closed class', 'Probability'],
    rows: classes.map(({ label, probability }) => [displayName(label), probability]),
    colours: colours(classes),
    exactKey: (row) => EXACT_KEYS.absorbedIn(classes[row].closedClass),
  };
}

export function Absorption({ model }: { model: Model }): ReactNode {
  const { value: report, stale } = usePart('absorption');
  const [chosen, setChosen] = useState<Shown>('Where it ends');
  if (!report) return <Waiting />;
  const { xLabel, steps } = timeAxis(model);
  const options: Shown[] = ['Where it ends', 'On the way', ...(report.starts ? ['From each state' as const] : [])];
  const shown = options.includes(chosen) ? chosen : options[0];
  const table = tableFor(shown, model, report);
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
      <div className="side-pane first">
        <TablePane
          table={table}
          title={table.headings[0]}
          name="absorption"
          stale={stale}
          footer={<Credentials method={report.method} error={report.error} relative={report} />}
        >
          <Segmented label="Absorption" options={options} value={shown} onChange={setChosen} />
        </TablePane>
      </div>
    </>
  );
}
