/** The views of block diagrams, fault trees, graphs and queueing networks. */
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { isLink, nameOf } from '../../../model/document/elements';
import type { Model } from '../../../model/document/model';
import { EXACT_KEYS } from '../../../model/exact/tableKeys';
import type { ReportRequest } from '../../../model/reports/reportData';
import { select, useDocument } from '../../../store/document';
import { useExactValuesOf } from '../../../store/exactAnswers';
import { useFaultInjection } from '../../../store/faultInjection';
import { useResults } from '../../../store/results';
import { changeScreen } from '../../../store/screen';
import { ExpressionInput } from '../../controls/fields';
import { lazyComponent } from '../../controls/lazyComponent';
import { Segmented } from '../../controls/Segmented';
import { Figure } from '../../figures/Figure';
import { FindingsList } from '../../figures/FindingsList';
import { CurveCredentials } from '../../figures/ResultValue';
import { StudyStatus } from '../../figures/StudyStatus';
import { TablePane } from '../../figures/TablePane';
import { TimeInput } from '../../figures/TimeInput';
import { useStudy } from '../../figures/useStudy';
import { reportChart } from './charts';
import '../../figures/study.css';
import './reports.css';

const BlockView = lazyComponent(async () => (await import('../../figures/Blocks')).BlockView);

interface Props {
  model: Model;
}

/** @param children the controls above it. */
function ReportView({
  model,
  title,
  request,
  children,
}: Props & { title: string; request: ReportRequest; children?: ReactNode }): ReactNode {
  const study = useStudy('kindReport', request);
  const { stale, refusal } = study;
  const isListed = useResults(({ problems }) => problems.some(({ message }) => message === refusal));
  const report = study.output?.name === request.name ? study.output : undefined;
  const spec = useMemo(() => reportChart(model, report), [model, report]);
  const measures = (report?.type === 'table' && report.measures) || [];
  useExactValuesOf(measures.flat().filter((text) => text !== undefined));
  const exactKey = (row: number, column: number): string => EXACT_KEYS.measure(measures[row]?.[column] ?? '');
  const bar = (
    <>
      {children}
      {'horizon' in request && (
        <TimeInput setting="horizon" current={report?.type === 'curves' ? report.plot.x.at(-1) : undefined} />
      )}
      <StudyStatus study={study} />
    </>
  );
  const footer =
    report?.type === 'curves' ? (
      <CurveCredentials curves={report.plot} />
    ) : (
      report && 'remark' in report && <p className="foot-note">{report.remark}</p>
    );
  if (spec)
    return (
      <Figure spec={spec} name={request.name} stale={stale} footer={footer}>
        {bar}
      </Figure>
    );
  if (report?.type === 'table')
    return (
      <TablePane table={{ ...report, exactKey }} title={title} name={request.name} stale={stale} footer={footer}>
        {bar}
      </TablePane>
    );
  if (report?.type === 'findings') return <FindingsList model={model} findings={report.findings} stale={stale} />;
  if (report?.type === 'steps')
    return (
      <div className={stale ? 'system-steps stale' : 'system-steps'} tabIndex={0}>
        {report.steps.map((step) => (
          <section key={step.title}>
            <h3>{step.title}</h3>
            {step.blocks.map((block, i) => (
              <BlockView key={i} block={block} />
            ))}
          </section>
        ))}
      </div>
    );
  return (
    <div className="figure">
      <div className="figure-bar">{bar}</div>
      {refusal && !isListed && (
        <p className="placeholder">
          {refusal}
          {/chain|simulat/i.test(refusal) && (
            <button type="button" className="button outlined" onClick={() => changeScreen({ tab: 'Simulate' })}>
              Simulate
            </button>
          )}
        </p>
      )}
    </div>
  );
}

const plain = (name: string, title: string) =>
  function PlainReport({ model }: Props): ReactNode {
    return <ReportView model={model} title={title} request={{ name }} />;
  };

export function Figures({ model }: Props): ReactNode {
  return (
    <ReportView model={model} title="Figures" request={{ name: 'figures' }}>
      <label className="horizon row">
        <span className="muted">Mission time</span>
        <ExpressionInput element={model.dependability} field="time" placeholder="automatic" />
      </label>
    </ReportView>
  );
}

export const CutSets = plain('sets', 'Cut sets');
export const Importance = plain('importance', 'Importance');
export const Formula = plain('formula', 'Formula');
export const Stations = plain('stations', 'Stations');
export const QueueWorking = plain('working', 'Working');

export function QueueCurves({ model }: Props): ReactNode {
  const horizon = useResults(({ request }) => request.horizon);
  return <ReportView model={model} title="Over time" request={{ name: 'numbers', horizon }} />;
}

export function ReliabilityCurves({ model }: Props): ReactNode {
  const horizon = useResults(({ request }) => request.horizon);
  const [chosen, setChosen] = useState<string>();
  const isRepaired = [...model.nodes, ...model.arcs].some((each) => 'repairRate' in each && each.repairRate);
  const curve = chosen ?? (isRepaired ? 'Availability' : 'Reliability');
  return (
    <ReportView model={model} title={curve} request={{ name: curve.toLowerCase(), horizon }}>
      <Segmented label="Curve" options={['Reliability', 'Availability', 'Hazard']} value={curve} onChange={setChosen} />
    </ReportView>
  );
}

function StationView({ model, title, name }: Props & { title: string; name: string }): ReactNode {
  const selected = useDocument(({ selection }) => model.nodes.find(({ id }) => selection.has(id))?.id);
  const [chosen, setChosen] = useState<string>();
  const station = selected ?? model.nodes.find(({ id }) => id === chosen)?.id ?? model.nodes.at(0)?.id;
  return (
    <ReportView model={model} title={title} request={{ name, station }}>
      <select
        className="input wide"
        aria-label="Station"
        value={station}
        onChange={({ target }) => {
          select([]);
          setChosen(target.value);
        }}
      >
        {model.nodes.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
    </ReportView>
  );
}

export const Lengths = ({ model }: Props): ReactNode => (
  <StationView model={model} title="Queue length" name="lengths" />
);
export const Times = ({ model }: Props): ReactNode => <StationView model={model} title="Times" name="times" />;

export function Population({ model }: Props): ReactNode {
  const [curve, setCurve] = useState('Throughput');
  return (
    <ReportView model={model} title={curve} request={{ name: 'population', curve }}>
      <Segmented label="Curve" options={['Throughput', 'Response time']} value={curve} onChange={setCurve} />
    </ReportView>
  );
}

export function FaultInjection({ model }: Props): ReactNode {
  const failed = useFaultInjection((injection) => injection.failed);
  const opened = useDocument((state) => state.opened);
  useEffect(() => {
    useFaultInjection.setState({ failed: [] });
    return () => useFaultInjection.setState({ failed: undefined, down: undefined });
  }, [opened]);
  const { output, refusal } = useStudy('kindReport', { name: 'faultInjection', failed });
  const injection = output?.type === 'faultInjection' ? output : undefined;
  useEffect(() => useFaultInjection.setState({ down: injection?.down }), [injection]);
  return (
    <div className="placeholder">
      <p className="verdict" role="status">
        {refusal ?? injection?.verdict}
      </p>
      <p>
        {failed?.length
          ? `Failed, in order: ${failed.map((id) => nameOf(model, id)).join(', ')}.`
          : `Click a ${model.arcs.some(isLink) ? 'link' : 'component'} on the drawing to fail it, and again to repair it.`}
      </p>
      <button
        type="button"
        className="button outlined"
        disabled={!failed?.length}
        onClick={() => useFaultInjection.setState({ failed: [] })}
      >
        Repair all
      </button>
    </div>
  );
}
