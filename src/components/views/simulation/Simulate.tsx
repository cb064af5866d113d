import { useEffect, useId, useMemo, type ReactNode } from 'react';
import { choicesFor } from '../../../model/assist/choices';
import { counted, formatEstimate, formatNumber } from '../../../model/base/numbers';
import { hasBuiltInUp, nodesOfType, type Model } from '../../../model/document/model';
import { spell } from '../../../model/expression/tokenize';
import type { ReportData } from '../../../model/reports/reportData';
import type { Bins } from '../../../model/simulation/histogram';
import type { Shown, Subject } from '../../../model/simulation/report';
import { useResults } from '../../../store/results';
import { CHARTS, useSimulation } from '../../../store/simulation';
import { CommitInput } from '../../controls/CommitInput';
import type { Table } from '../../figures/DataTable';
import { Figure } from '../../figures/Figure';
import { NothingYet } from '../../figures/StudyStatus';
import { TablePane } from '../../figures/TablePane';
import { TimeInput } from '../../figures/TimeInput';
import { useStudy } from '../../figures/useStudy';
import { bandChart, histogramChart } from './charts';
import { useChainCurves, useReportCurves, type Numerical } from './numerical';
import { RunSettings } from './RunSettings';
import '../../figures/study.css';
import './simulation.css';

/** What a chart can be of. Each role's first choice is used until the user types another. */
function offers(model: Model, role: 'reward' | 'condition'): string[] {
  const states = nodesOfType(model, 'state').map(({ name }) => `in(${spell(name)})`);
  const texts = choicesFor(model, role).map(({ text }) => text);
  if (role === 'reward') return [...texts, ...states, ...choicesFor(model, 'firing').map(({ text }) => text)];
  const asked = model.measures.flatMap(
    ({ value }) => /^\s*timeTo\(([^()]*(?:\([^()]*\))?)\)\s*$/.exec(value)?.[1] ?? [],
  );
  const empty = nodesOfType(model, 'place').filter(({ tokens }) => !Number(tokens) && !/\p{L}/u.test(tokens));
  return [
    ...new Set([
      ...asked,
      ...(hasBuiltInUp(model) ? ['!up'] : []),
      ...states.slice(-1),
      ...empty.map(({ name }) => `#${spell(name)} > 0`),
      ...texts,
    ]),
  ];
}

function SubjectInput({
  model,
  role,
  value,
}: {
  model: Model;
  role: 'reward' | 'condition';
  value: string;
}): ReactNode {
  const list = useId();
  return (
    <label className="horizon subject row">
      <span className="muted">{role === 'reward' ? 'of' : 'to'}</span>
      <CommitInput
        aria-label={role === 'reward' ? 'Reward' : 'Condition'}
        list={list}
        value={useSimulation((state) => state[role]) ?? ''}
        placeholder={value}
        onCommit={(text) => useSimulation.setState({ [role]: text || undefined })}
      />
      <datalist id={list}>
        {offers(model, role).map((text) => (
          <option key={text} value={text} />
        ))}
      </datalist>
    </label>
  );
}

/** A table whose rows are a measure and its approximate value. */
type Approximations = Extract<ReportData, { type: 'table' }>;

function tableOf({ rows }: Shown & { type: 'table' }, approximations?: Approximations): Table {
  const beside = (label: string): (string | number)[] =>
    approximations ? [approximations.rows.find(([measure]) => measure === label)?.[1] ?? NaN] : [];
  return {
    headings: ['In the long run', 'Estimate', '95% from', 'to', ...(approximations ? ['Approximation'] : []), 'Remark'],
    rows: rows.map(({ label, estimate }) =>
      typeof estimate === 'string'
        ? [label, NaN, NaN, NaN, ...beside(label), estimate.replace(/^Measure ".*?" has no estimate/, 'None')]
        : [
            label,
            ...(['value', 'low', 'high'] as const).map((key) => Number(formatEstimate(estimate[key], estimate))),
            ...beside(label),
            estimate.note ?? estimate.method,
          ],
    ),
  };
}

function remarkOn({ paths, outside, never }: Bins): string {
  const share = (part: number, what: string): string =>
    part > 0 ? `, ${formatNumber(Number((100 * part).toPrecision(2)))}% ${what}` : '';
  return counted(paths, 'path') + share(outside, 'outside the chart') + share(never, 'never get there');
}

function Simulation({
  model,
  numerical,
  approximations,
}: {
  model: Model;
  numerical?: Numerical;
  approximations?: Approximations;
}): ReactNode {
  const { seed, precision, seconds, chart, ...typed } = useSimulation();
  const asked = useResults(({ request }) => request.horizon);
  const horizon = asked ?? numerical?.times.at(-1);
  const reward = typed.reward ?? offers(model, 'reward')[0] ?? '0';
  const condition = typed.condition ?? offers(model, 'condition')[0] ?? '0';
  const subjects: Record<typeof chart, Subject> = {
    'Over time': hasBuiltInUp(model) ? { type: 'level', horizon, reward: 'up' } : { type: 'nodes', horizon },
    'Reward Z(t)': { type: 'level', horizon, reward },
    'Accumulated Y(t)': { type: 'total', horizon, reward },
    'Histogram of Y(t)': { type: 'totals', horizon, reward },
    'First passage': { type: 'passage', condition },
    'Long run': { type: 'longRun' },
  };
  const subject = subjects[chart];
  const withNodeMeans = useResults(({ problems }) =>
    problems.some(({ simulable, element }) => simulable && !model.measures.some(({ id }) => id === element)),
  );
  const study = useStudy('simulation', { seed, precision, seconds, subject, withNodeMeans });
  const { output, stale } = study;
  const estimates = stale ? undefined : output?.estimates;
  useEffect(() => {
    useSimulation.setState({ estimates });
    return () => useSimulation.setState({ estimates: undefined });
  }, [estimates]);

  const shown = output?.subject.type === subject.type ? output.shown : undefined;
  const figure = useMemo(() => {
    if (!output || typeof shown !== 'object' || shown.type === 'table') return undefined;
    return shown.type === 'curves'
      ? bandChart(model, output.subject, shown, numerical)
      : histogramChart(model, output.subject, shown);
  }, [model, output, shown, numerical]);
  const found = typeof shown === 'object' ? shown : undefined;
  const bar = (
    <>
      <select
        className="input wide"
        aria-label="Chart"
        value={chart}
        onChange={({ target }) => useSimulation.setState({ chart: target.value as typeof chart })}
      >
        {CHARTS.map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
      {'reward' in subject && chart !== 'Over time' && <SubjectInput model={model} role="reward" value={reward} />}
      {'condition' in subject && <SubjectInput model={model} role="condition" value={condition} />}
      {'horizon' in subject && (
        <TimeInput
          label={subject.type === 'totals' ? 't =' : 'Until'}
          setting="horizon"
          current={found?.type === 'curves' ? found.times.at(-1) : found?.type === 'histogram' ? found.time : horizon}
        />
      )}
    </>
  );
  const note = approximations && <p className="foot-note">{approximations.remark}</p>;
  const remark = found?.type === 'histogram' ? remarkOn(found.bins) : 'replications · 95% bands';
  return (
    <>
      <RunSettings study={study} />
      {figure ? (
        <Figure
          {...figure}
          name="simulation"
          stale={stale}
          footer={
            <>
              <span className="credentials">{remark}</span>
              {note}
            </>
          }
        >
          {bar}
        </Figure>
      ) : found?.type === 'table' ? (
        <TablePane
          table={tableOf(found, approximations)}
          title="Simulated long run"
          name="simulation"
          stale={stale}
          footer={note}
        >
          {bar}
        </TablePane>
      ) : (
        <div className="figure">
          <div className="figure-bar">{bar}</div>
          {typeof shown === 'string' && !stale ? <p className="placeholder">{shown}</p> : <NothingYet study={study} />}
        </div>
      )}
    </>
  );
}

/** A simulation beside the curves of the model's chain. */
export function Simulate({ model }: { model: Model }): ReactNode {
  return <Simulation model={model} numerical={useChainCurves()} />;
}

/** The same for a kind with a solver of its own, whose curves are in one of its reports. */
export function SimulateBesideReport({ model, report }: { model: Model; report: string }): ReactNode {
  return <Simulation model={model} numerical={useReportCurves(report)} />;
}

/** The same for a kind that can approximate what it cannot solve. */
export function SimulateBesideApproximation({ model, report }: { model: Model; report: string }): ReactNode {
  const { output, stale } = useStudy('kindReport', { name: 'approximation' });
  const approximations = !stale && output?.type === 'table' && output.rows.length > 0 ? output : undefined;
  return <Simulation model={model} numerical={useReportCurves(report)} approximations={approximations} />;
}
