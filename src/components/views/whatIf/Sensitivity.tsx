import { useMemo, useState, type ReactNode } from 'react';
import { displayName } from '../../../model/base/notation';
import type { Model } from '../../../model/document/model';
import { measureLabel } from '../../../model/document/sweepFile';
import { paletteColour } from '../../../model/drawing/marks';
import type { Elasticity } from '../../../model/studies/elasticities';
import type { ChartSpec } from '../../figures/chartSpec';
import type { Table } from '../../figures/DataTable';
import { Figure } from '../../figures/Figure';
import { NothingYet, StudyStatus } from '../../figures/StudyStatus';
import { useStudy } from '../../figures/useStudy';

const MAX_BARS = 14;

function figureOf(label: string, found: Elasticity[]): { spec: ChartSpec; table: Table; verdict: string } {
  const ranked = found.toSorted((a, b) => Math.abs(b.elasticity ?? 0) - Math.abs(a.elasticity ?? 0));
  const bars = ranked.flatMap(({ parameter, elasticity }) =>
    elasticity === undefined
      ? []
      : { label: displayName(parameter), value: elasticity, colour: paletteColour(elasticity < 0 ? 1 : 0) },
  );
  const [top] = bars;
  const size = Number(Math.abs(top?.value).toPrecision(2));
  return {
    spec: {
      type: 'bars',
      title: `Sensitivity of ${label}`,
      xLabel: 'Parameter',
      yLabel: 'Elasticity: % change for 1% more',
      bars: bars.slice(0, MAX_BARS),
      lying: true,
    },
    table: {
      headings: ['Parameter', 'Value', 'Derivative', 'Elasticity'],
      rows: ranked.map(({ parameter, value, slope, elasticity }) => [
        displayName(parameter),
        value,
        typeof slope === 'string' ? slope : slope.accurate ? slope.value : 'not accurate',
        elasticity ?? '',
      ]),
    },
    verdict: size > 0 ? `1% more ${top.label} ${top.value > 0 ? 'adds' : 'takes off'} ${size}%` : '',
  };
}

/** Which parameter matters most? */
export function Sensitivity({ model, children }: { model: Model; children: ReactNode }): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const measure = model.measures.find(({ id }) => id === chosen) ?? model.measures[0];
  const study = useStudy('sensitivity', measure.id);
  const { output } = study;
  const figure = useMemo(
    () => output && output.length > 0 && figureOf(measureLabel(measure), output),
    [output, measure],
  );
  const bar = (
    <>
      {children}
      <select
        className="input wide"
        aria-label="Measure"
        value={measure.id}
        onChange={({ target }) => setChosen(target.value)}
      >
        {model.measures.map((each) => (
          <option key={each.id} value={each.id}>
            {measureLabel(each)}
          </option>
        ))}
      </select>
      <StudyStatus study={study} />
    </>
  );
  if (!figure)
    return (
      <div className="figure">
        <div className="figure-bar">{bar}</div>
        {output && study.status === 'done' ? (
          <p className="placeholder">
            This measure depends on no parameter that can move a little. A count can be swept.
          </p>
        ) : (
          <NothingYet study={study} />
        )}
      </div>
    );
  return (
    <Figure
      spec={figure.spec}
      table={figure.table}
      name="sensitivity"
      stale={study.stale}
      incomplete={study.status !== 'done'}
    >
      {bar}
      {study.status === 'cancelled' && (
        <span className="remark inaccurate">Cancelled, so some parameters are missing.</span>
      )}
      {study.status === 'done' && <span className="remark">{figure.verdict}</span>}
    </Figure>
  );
}
