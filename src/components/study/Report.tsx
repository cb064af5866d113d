import { Dialog } from 'radix-ui';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { nodesOfType, type Model } from '../../model/document/model';
import { measureLabel } from '../../model/document/sweepFile';
import { buildScene, isDrawable } from '../../model/drawing/scene';
import { Scope } from '../../model/expression/scope';
import { writeSvg } from '../../model/formats/svg';
import { VISIBLE_ERROR } from '../../model/measures/views/view';
import { displayExpression, displayName } from '../../model/text/notation';
import { formatError, formatNumber } from '../../model/text/numbers';
import { stepsAsLatex } from '../../model/working/step';
import { showDialog } from '../../store/dialogs';
import { useDocument } from '../../store/document';
import { useScreen } from '../../store/screen';
import type { Report as Findings } from '../../workers/studies';
import { NumberStyles } from '../controls/NumberStyles';
import { loadPlot } from '../results/Chart';
import { coloursOf, timeAxis, type ChartSpec } from '../results/chartSpec';
import { BlockView } from './Blocks';
import { convergenceChart, sweepChart } from './charts';
import { NothingYet, StudyStatus } from './StudyStatus';
import { useSymbols } from './Symbols';
import { copyText, Tex } from './Tex';
import { useStudy } from './useStudy';
import './report.css';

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

function chartsOf(model: Model, { curves, sweeps }: Findings): ChartSpec[] {
  const colourOf = coloursOf(model);
  const groups = { Probability: curves.states, 'Mean tokens': curves.places, 'Expected reward': curves.rewards };
  const overTime = Object.entries(groups).map(([yLabel, series]) => ({
    ...timeAxis(model),
    title: `${yLabel} over time`,
    yLabel,
    x: curves.times,
    lines: series.map(({ key, label, values }, i) => ({ label: displayName(label), values, colour: colourOf(key, i) })),
  }));
  const drawable = curves.error <= VISIBLE_ERROR ? overTime.filter(({ lines }) => lines.length > 0) : [];
  return [...drawable, ...sweeps.map((swept) => sweepChart(model, swept))];
}

function Results({ model, findings }: { model: Model; findings: Findings }): ReactNode {
  const { steady, measures, exact, problems } = findings;
  const named = (type: 'place' | 'transition', values: Map<string, number>): ReactNode[][] =>
    nodesOfType(model, type).map(({ id, name }) => [displayName(name), formatNumber(values.get(id) ?? NaN)]);
  const rows = model.measures.flatMap((measure): ReactNode[][] => {
    const result = measures.get(measure.id);
    const { tex, note } = exact.get(measure.id) ?? {};
    if (!result) return [];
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
      <p>
        The steady state{steady.accurate ? '' : ', which is not accurate'}, by {steady.method}, with a relative error of{' '}
        {formatError(steady.error)}.
      </p>
      <div className="side-by-side">
        <Rows
          headings={[steady.states.length < findings.states ? 'Most probable states' : 'State', 'Probability']}
          rows={steady.states.map(({ label, probability }) => [displayName(label), formatNumber(probability)])}
        />
        <Rows headings={['Place', 'Mean tokens']} rows={named('place', steady.nodeMeans)} />
        <Rows headings={['Transition', 'Throughput']} rows={named('transition', steady.throughputs)} />
      </div>
      {chartsOf(model, findings).map((spec, i) => (
        <Picture key={i} spec={spec} />
      ))}
    </>
  );
}

function Paper({ model, findings }: { model: Model; findings: Findings }): ReactNode {
  const { working } = findings;
  const scope = useMemo(() => new Scope(model), [model]);
  const diagram = useMemo(() => isDrawable(model) && writeSvg(buildScene(model), model), [model]);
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
      <h2>Working</h2>
      {typeof working === 'string' ? (
        <p>{working}</p>
      ) : (
        working.steps.map(({ title, blocks }) => (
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
        ))
      )}
      <Results model={model} findings={findings} />
    </>
  );
}

/** An equation that is wider than the paper is set smaller. */
function fitEquations(paper: HTMLElement | null): void {
  for (const line of paper?.querySelectorAll<HTMLElement>('.equation > div') ?? []) {
    const formula = line.firstElementChild as HTMLElement | null;
    if (formula && line.scrollWidth > line.clientWidth + 1)
      formula.style.fontSize = `${(parseFloat(getComputedStyle(formula).fontSize) * 0.98 * line.clientWidth) / line.scrollWidth}px`;
  }
}

export function Report(): ReactNode {
  const model = useDocument((state) => state.model);
  const style = useScreen((screen) => screen.numbers);
  const power = useScreen((screen) => screen.power);
  const study = useStudy('report', { style, symbols: useSymbols(model).names, power });
  const findings = study.stale ? undefined : study.output;
  const [paper, setPaper] = useState<HTMLElement | null>(null);
  useEffect(() => void document.fonts.ready.then(() => fitEquations(paper)), [paper, findings]);
  const working = findings?.working;
  return (
    <Dialog.Root open onOpenChange={() => showDialog(undefined)}>
      <Dialog.Portal>
        <Dialog.Content className="report" aria-describedby={undefined}>
          <div className="report-bar row">
            <Dialog.Title>Report</Dialog.Title>
            <NumberStyles />
            <StudyStatus study={study} />
            <div className="spacer" />
            {typeof working === 'object' && (
              <button
                type="button"
                className="button"
                onClick={() => copyText(stepsAsLatex(working.steps), 'the working as LaTeX')}
              >
                Copy the working as LaTeX
              </button>
            )}
            <button type="button" className="button primary" disabled={!findings} onClick={() => print()}>
              Print, or save as PDF
            </button>
            <Dialog.Close className="button outlined">Close</Dialog.Close>
          </div>
          <article ref={setPaper} className="paper">
            {findings ? <Paper model={model} findings={findings} /> : <NothingYet study={study} />}
          </article>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
