import { Pin } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { addMeasure } from '../../../model/document/edits';
import type { Model } from '../../../model/document/model';
import { upCondition } from '../../../model/document/upCondition';
import { EXACT_KEYS } from '../../../model/exact/tableKeys';
import type { Figure } from '../../../model/reports/dependability';
import { edit } from '../../../store/document';
import { useExactValuesOf } from '../../../store/exactAnswers';
import { usePart } from '../../../store/results';
import { changeRequest } from '../../../store/solving';
import { IconButton } from '../../controls/IconButton';
import { timeAxis } from '../../figures/chartSpec';
import { downloadResults } from '../../figures/downloadCsv';
import { ExportButton } from '../../figures/Figure';
import { PlotFigure } from '../../figures/PlotFigure';
import { Credentials, ResultValue } from '../../figures/ResultValue';
import { TimeInput } from '../../figures/TimeInput';
import { Waiting } from '../../figures/Waiting';
import { DependabilitySettings } from './DependabilitySettings';

function Figures({ figures, stale }: { figures: Figure[]; stale: boolean }): ReactNode {
  useExactValuesOf(figures.map(({ expression }) => expression));
  return (
    <figure className="figure" aria-label="Dependability figures">
      <div className="figure-bar">
        <strong>Figures</strong>
        <div className="spacer" />
        <ExportButton
          format="CSV"
          what="figures"
          disabled={stale}
          onClick={() => downloadResults('dependability', figures)}
        />
      </div>
      <div className={stale ? 'table-frame figures stale' : 'table-frame figures'} tabIndex={0}>
        <table>
          <tbody>
            {figures.map(({ name, expression, result, reason = result?.note }) => (
              <Fragment key={name}>
                <tr>
                  <td title={expression}>{name}</td>
                  <td className="number">
                    <ResultValue result={result} stale={false} exactKey={EXACT_KEYS.measure(expression)} />
                  </td>
                  <td className="how">{result && <Credentials method={result.method} error={result.error} />}</td>
                  <td>
                    <IconButton
                      icon={Pin}
                      label={`Add ${name} to the measures`}
                      onClick={() => edit((draft) => addMeasure(draft, name, expression))}
                    />
                  </td>
                </tr>
                {reason && (
                  <tr className="reason">
                    <td colSpan={4}>{reason}</td>
                  </tr>
                )}
              </Fragment>
            ))}
          </tbody>
        </table>
      </div>
    </figure>
  );
}

export function Dependability({ model }: { model: Model }): ReactNode {
  const { value: report, stale } = usePart('dependability');
  const { xLabel, steps } = timeAxis(model);
  return (
    <>
      <DependabilitySettings model={model} />
      {upCondition(model) === '' ? (
        <p className="placeholder">Say when the system is up, to get its reliability, availability, MTTF and more.</p>
      ) : !report ? (
        <Waiting />
      ) : (
        <>
          <PlotFigure
            plot={report.plot}
            title={report.chart}
            name={report.chart.toLowerCase().replace(' ', '-')}
            xLabel={xLabel}
            steps={steps}
            tight={report.chart !== 'Hazard rate'}
            stale={stale}
          >
            <select
              className="input"
              aria-label="Chart"
              value={report.chart}
              onChange={({ target }) => changeRequest({ dependabilityChart: target.value })}
            >
              {report.charts.map((chart) => (
                <option key={chart}>{chart}</option>
              ))}
            </select>
            <TimeInput
              setting="dependabilityHorizon"
              current={typeof report.plot === 'string' ? undefined : report.plot.x.at(-1)}
            />
          </PlotFigure>
          <div className="side-pane">
            <Figures figures={report.figures} stale={stale} />
          </div>
        </>
      )}
    </>
  );
}
