/** The pages of the printable report. */
import { Fragment, useEffect, useMemo, useState, type ReactNode } from 'react';
import type { ChainReport, Report as Findings } from '../../../api/studies';
import { displayExpression, displayName } from '../../../model/base/notation';
import { formatError, formatNumber } from '../../../model/base/numbers';
import type { Step } from '../../../model/derivation/step';
import { nodesOfType, type Model } from '../../../model/document/model';
import { measureLabel } from '../../../model/document/sweepFile';
import { REWARD_CAPTIONS } from '../../../model/drawing/rewards';
import { checkedAgainst } from '../../../model/exact/contradiction';
import { writeSvg } from '../../../model/formats/picture/svg';
import { sceneOf } from '../../../model/kinds/scene';
import type { ReportData } from '../../../model/reports/reportData';
import { Scope } from '../../../model/scope/scope';
import { useSettings } from '../../../store/settings';
import { BlockView } from '../../figures/Blocks';
import { loadPlot } from '../../figures/Chart';
import type { ChartSpec } from '../../figures/chartSpec';
import { convergenceChart } from '../../figures/convergenceChart';
import { Tex } from '../../figures/Tex';
import { sweepChart } from '../whatIf/charts';
import { chartsOf } from './charts';
import type { Section } from './sections';

const OMEGA = 1.2;

interface Contents {
  model: Model;
  findings: Findings;
}

/** A chart as a picture, which prints on white whatever the theme. */
function Picture({ spec }: { spec: ChartSpec }): ReactNode {
  const [source, setSource] = useState<string>();
  const blackAndWhite = useSettings((settings) => settings.blackAndWhite);
  const wanted = JSON.stringify(spec);
  useEffect(() => {
    const made = loadPlot().then(async (plot) => URL.createObjectURL(await plot.toPng(spec, blackAndWhite)));
    void made.then(setSource);
    return () => void made.then(URL.revokeObjectURL);
    // eslint-disable-next-line react-hooks/exhaustive-deps -- the text stands for the chart
  }, [wanted, blackAndWhite]);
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
    </>
  );
}

function ReportResults({ report }: { report: ReportData }): ReactNode {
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
  return null;
}

function Results({ model, findings }: Contents): ReactNode {
  const { chain, kindReports, measures, exact } = findings;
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
      <Rows headings={['Measure', 'Expression', 'Value', 'Error and method']} rows={rows} />
      {chain && <ChainResults model={model} chain={chain} />}
      {kindReports.map((report, i) => (
        <ReportResults key={i} report={report} />
      ))}
    </>
  );
}

function Diagram({ model }: Contents): ReactNode {
  const blackAndWhite = useSettings((settings) => settings.blackAndWhite);
  const rewards = useSettings((settings) => (settings.showRewards ? REWARD_CAPTIONS : undefined));
  const svg = useMemo(
    () => writeSvg(sceneOf(model, { values: new Map(), doubtful: false, rewards }), model, blackAndWhite),
    [model, rewards, blackAndWhite],
  );
  return <img className="diagram" src={`data:image/svg+xml,${encodeURIComponent(svg)}`} alt="The diagram" />;
}

function Parameters({ model }: Contents): ReactNode {
  const scope = useMemo(() => new Scope(model), [model]);
  return (
    <Rows
      headings={['Parameter', 'Definition', 'Value']}
      rows={model.parameters.map(({ name, value }) => [
        displayName(name),
        displayExpression(value),
        formatNumber(scope.parameter(name) ?? NaN),
      ])}
    />
  );
}

function Working({ findings: { chain, kindReports } }: Contents): ReactNode {
  const derivation = chain?.derivation;
  return (
    <>
      {typeof derivation === 'object' ? <Steps steps={derivation.steps} /> : derivation && <p>{derivation}</p>}
      {kindReports.map((report, i) => report.type === 'steps' && <Steps key={i} steps={report.steps} />)}
    </>
  );
}

const pictures = (specs: ChartSpec[]): ReactNode => specs.map((spec, i) => <Picture key={i} spec={spec} />);

const BODIES: Record<Section, (contents: Contents) => ReactNode> = {
  Results,
  Charts: ({ model, findings }) => pictures(chartsOf(model, findings)),
  Sweeps: ({ model, findings }) => pictures(findings.sweeps.map((swept) => sweepChart(model, swept))),
  Diagram,
  Parameters,
  Working,
};

/** Doubts about the results are printed whichever sections are chosen. */
export function Paper({ model, findings, sections }: Contents & { sections: Section[] }): ReactNode {
  return (
    <>
      <h1>{model.title || 'Untitled model'}</h1>
      <p>{model.description}</p>
      {model.approximation && <p>These results are approximate. {model.approximation}</p>}
      {findings.problems.map((message) => (
        <p key={message}>{message}</p>
      ))}
      {sections.map((section) => {
        const Body = BODIES[section];
        return (
          <Fragment key={section}>
            <h2>{section}</h2>
            <Body model={model} findings={findings} />
          </Fragment>
        );
      })}
    </>
  );
}
