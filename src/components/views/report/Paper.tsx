/** The pages of the printable report. */
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import type { ChainReport, Report as Findings } from '../../../api/studies';
import { displayExpression, displayName } from '../../../model/base/notation';
import { formatError, formatNumber } from '../../../model/base/numbers';
import type { Step } from '../../../model/derivation/step';
import { nodesOfType, type Model } from '../../../model/document/model';
import { measureLabel } from '../../../model/document/sweepFile';
import { isDrawable } from '../../../model/drawing/scene';
import { checkedAgainst } from '../../../model/exact/contradiction';
import { writeSvg } from '../../../model/formats/picture/svg';
import { sceneOf } from '../../../model/kinds/scene';
import { VISIBLE_ERROR } from '../../../model/reports/plotting';
import type { ReportData } from '../../../model/reports/reportData';
import { Scope } from '../../../model/scope/scope';
import { BlockView } from '../../figures/Blocks';
import { loadPlot } from '../../figures/Chart';
import { coloursOf, timeAxis, type ChartSpec } from '../../figures/chartSpec';
import { convergenceChart } from '../../figures/convergenceChart';
import { Tex } from '../../figures/Tex';
import { reportChart } from '../tables/charts';
import { sweepChart } from '../whatIf/charts';

const OMEGA = 1.2;

/** A chart as a picture, which prints on white whatever the theme. */
function Picture({ spec }: { spec: ChartSpec }): ReactNode {
  const [source, setSource] = useState<string>();
  const wanted = JSON.stringify(spec);
  useEffect(() => {
    const made = loadPlot().then(async (plot) => URL.createObjectURL(await plot.toPng(spec)));
    void made.then(setSource);
    return () => void made.then(URL.revokeObjectURL);
    // eslint-disable-next-line react-hooks/exhaustive-deps -- the text stands for the chart
  }, [wanted]);
  return <img className="picture" src={source} alt={`Chart: ${spec.title}`} />;
}

function Rows({ headings, rows }: { headings: string[]; rows: ReactNode[][] }): ReactNode {
  return (
    rows.length > 0 && (
      <table>
        <thead>
          <tr>
            {headings.map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, r) => (
            <tr key={r}>
              {row.map((cell, c) => (
                <td key={c}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    )
  );
}

function Steps({ steps }: { steps: Step[] }): ReactNode {
  return steps.map(({ title, blocks }) => (
    <section key={title}>
      <h3>{title}</h3>
      {blocks.map((block, i) =>
        block.type === 'convergence' ? (
          <Picture key={i} spec={convergenceChart(block, OMEGA)} />
        ) : (
          <BlockView key={i} block={block} />
        ),
      )}
    </section>
  ));
}

function chartsOf(model: Model, { curves }: ChainReport): ChartSpec[] {
  const colourOf = coloursOf(model);
  const groups = { Probability: curves.states, 'Mean tokens': curves.places, 'Expected reward': curves.rewards };
  const overTime = Object.entries(groups).map(([yLabel, series]) => ({
    ...timeAxis(model),
    title: `${yLabel} over time`,
    yLabel,
    x: curves.times,
    lines: series.map(({ key, label, values }, i) => ({ label: displayName(label), values, colour: colourOf(key, i) })),
  }));
  return curves.error <= VISIBLE_ERROR ? overTime.filter(({ lines }) => lines.length > 0) : [];
}

function ChainResults({ model, chain }: { model: Model; chain: ChainReport }): ReactNode {
  const { steady, states } = chain;
  const named = (type: 'place' | 'transition', values: Map<string, number>): ReactNode[][] =>
    nodesOfType(model, type).map(({ id, name }) => [displayName(name), formatNumber(values.get(id) ?? NaN)]);
  return (
    <>
      <p>
        The steady state{steady.accurate ? '' : ', which is not accurate'}, by {steady.method}, with a relative error of{' '}
        {formatError(steady.error)}.
      </p>
      <div className="side-by-side">
        <Rows
          headings={[steady.states.length < states ? 'Most probable states' : 'State', 'Probability']}
          rows={steady.states.map(({ label, probability }) => [displayName(label), formatNumber(probability)])}
        />
        <Rows headings={['Place', 'Mean tokens']} rows={named('place', steady.nodeMeans)} />
        <Rows headings={['Transition', 'Throughput']} rows={named('transition', steady.throughputs)} />
      </div>
      {chartsOf(model, chain).map((spec, i) => (
        <Picture key={i} spec={spec} />
      ))}
    </>
  );
}

function ReportResults({ model, report }: { model: Model; report: ReportData }): ReactNode {
  if (report.type === 'steps') return <Steps steps={report.steps} />;
  if (report.type === 'findings')
    return report.findings.map(({ title, rows, remark }) => (
      <section key={title}>
        <h3>{title}</h3>
        <p>
          {rows.map(({ text }) => text).join(', ')} {remark}
        </p>
      </section>
    ));
  if (report.type === 'table') {
    const written = (cell: string | number): string =>
      typeof cell === 'string' ? cell : Number.isNaN(cell) ? '–' : formatNumber(cell);
    return (
      <section>
        <Rows headings={report.headings} rows={report.rows.map((row) => row.map(written))} />
        <p>{report.remark}</p>
      </section>
    );
  }
  const spec = report.type === 'curves' && report.plot.error <= VISIBLE_ERROR && reportChart(model, report);
  return spec && <Picture spec={spec} />;
}

function Results({ model, findings }: { model: Model; findings: Findings }): ReactNode {
  const { chain, kindReports, sweeps, measures, exact, problems } = findings;
  const rows = model.measures.flatMap((measure): ReactNode[][] => {
    const decimal = measures.get(measure.id);
    const { tex, note } = exact.get(measure.id) ?? {};
    if (!decimal) return [];
    const result = checkedAgainst(decimal, exact.get(measure.id));
    const value = (
      <>
        {formatNumber(result.value)} {!result.accurate && '(not accurate)'} {tex && <Tex tex={`= ${tex}`} />}{' '}
        {result.note} {note}
      </>
    );
    return [[measureLabel(measure), measure.value, value, `±${formatError(result.error)}, ${result.method}`]];
  });
  return (
    <>
      <h2>Results</h2>
      {problems.map((message) => (
        <p key={message}>{message}</p>
      ))}
      <Rows headings={['Measure', 'Expression', 'Value', 'Error and method']} rows={rows} />
      {chain && <ChainResults model={model} chain={chain} />}
      {kindReports.map((report, i) => (
        <ReportResults key={i} model={model} report={report} />
      ))}
      {sweeps.map((swept, i) => (
        <Picture key={i} spec={sweepChart(model, swept)} />
      ))}
    </>
  );
}

export function Paper({ model, findings }: { model: Model; findings: Findings }): ReactNode {
  const derivation = findings.chain?.derivation;
  const scope = useMemo(() => new Scope(model), [model]);
  const diagram = useMemo(() => isDrawable(model) && writeSvg(sceneOf(model), model), [model]);
  return (
    <>
      <h1>{model.title || 'Untitled model'}</h1>
      <p>{model.description}</p>
      {model.approximation && <p>These results are approximate. {model.approximation}</p>}
      {diagram && (
        <img className="diagram" src={`data:image/svg+xml,${encodeURIComponent(diagram)}`} alt="The diagram" />
      )}
      {model.parameters.length > 0 && <h2>Parameters</h2>}
      <Rows
        headings={['Parameter', 'Definition', 'Value']}
        rows={model.parameters.map(({ name, value }) => [
          displayName(name),
          displayExpression(value),
          formatNumber(scope.parameter(name) ?? NaN),
        ])}
      />
      {derivation && <h2>Working</h2>}
      {typeof derivation === 'object' ? <Steps steps={derivation.steps} /> : derivation && <p>{derivation}</p>}
      <Results model={model} findings={findings} />
    </>
  );
}
