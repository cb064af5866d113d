import { useState, type ReactNode } from 'react';
import { isDiscrete, type Model } from '../../../model/document/model';
import { paletteColour } from '../../../model/drawing/marks';
import { openAs } from '../../../store/converting';
import { usePart, useResults } from '../../../store/results';
import { changeRequest } from '../../../store/solving';
import { Segmented } from '../../controls/Segmented';
import { DataTable } from '../../figures/DataTable';
import { Waiting } from '../../figures/Waiting';
import { GraphPicture, MARKING_COLOURS } from './GraphPicture';

const swatch = (vanishing: boolean): ReactNode => (
  <span
    className="swatch"
    style={{ background: paletteColour(MARKING_COLOURS[vanishing ? 'vanishing' : 'tangible']) }}
  />
);

export function StateSpace({ model }: { model: Model }): ReactNode {
  const { value: report, stale } = usePart('stateSpace');
  const search = useResults((results) => results.request.search);
  const [wanted, setStep] = useState('');
  if (!report) return <Waiting />;
  const { reachability, reduced, generator, canBeOpened, list, complete, chosen } = report;
  const [matrix, kind] = isDiscrete(model) ? ['Matrix P', 'DTMC'] : ['Generator Q', 'CTMC'];
  const steps = [...(reachability ? ['Reachability graph'] : []), ...(reduced ? ['Reduced graph', matrix] : [])];
  const step = steps.includes(wanted) ? wanted : steps[0];
  const diagram = { 'Reachability graph': reachability, 'Reduced graph': reduced }[step];
  const choose = (marking: number): void =>
    changeRequest({ marking: marking === chosen?.marking ? undefined : marking });
  return (
    <>
      <figure className="figure" aria-label={step}>
        <div className="figure-bar">
          <Segmented label="Step" options={steps} value={step} onChange={setStep} />
          {diagram?.partial && <span className="remark muted">One marking and its neighbours</span>}
          <div className="spacer" />
          <button
            type="button"
            className="button quiet"
            disabled={!canBeOpened || stale}
            title={
              canBeOpened
                ? undefined
                : reduced
                  ? 'It has too many states to edit'
                  : 'With general delays it is no Markov chain'
            }
            onClick={() => void openAs(model, 'chain')}
          >
            Open as {kind}
          </button>
        </div>
        <div className={stale ? 'figure-body stale' : 'figure-body'}>
          {diagram ? (
            <GraphPicture diagram={diagram} chosen={chosen?.marking} onChoose={choose} />
          ) : generator ? (
            <DataTable
              label={matrix}
              table={{
                headings: ['From \\ to', ...generator.labels],
                rows: generator.rows.map((row, i) => [generator.labels[i], ...row]),
                diagonal: true,
              }}
            />
          ) : (
            <p className="placeholder">
              The matrix is too large to read here. The reduced graph shows it a state at a time.
            </p>
          )}
        </div>
      </figure>
      <div className="markings stack">
        <input
          className="input"
          type="search"
          aria-label="Find a marking"
          placeholder="Find a marking"
          value={search ?? ''}
          onChange={({ target }) => changeRequest({ search: target.value })}
        />
        <div className={stale ? 'findings stale' : 'findings'}>
          <section aria-label="Markings">
            {list.map(({ marking, label, vanishing }) => (
              <button
                key={marking}
                type="button"
                aria-pressed={marking === chosen?.marking}
                onClick={() => choose(marking)}
              >
                {swatch(vanishing)}
                {label}
                {vanishing && <span className="muted small"> vanishing</span>}
              </button>
            ))}
            {(!complete || list.length === 0) && (
              <p className="muted">{complete ? 'None matches.' : 'These are the first found. There may be more.'}</p>
            )}
          </section>
        </div>
      </div>
    </>
  );
}
