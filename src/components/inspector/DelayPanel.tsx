import { useMemo, useState, type ReactNode } from 'react';
import { LIMITS } from '../../model/base/limits';
import { formatCount, formatNumber } from '../../model/base/numbers';
import { ModelError, ProblemList } from '../../model/base/problem';
import { distributionOf } from '../../model/delays/distributions';
import { FAMILIES, FAMILY_NAMES, familyIn, signatureOf, type FamilyName } from '../../model/delays/families';
import { shapeOf, SHAPES } from '../../model/delays/shape';
import { setField, setResumes } from '../../model/document/edits';
import type { Model, Transition } from '../../model/document/model';
import { paletteColour } from '../../model/drawing/marks';
import { delayOf } from '../../model/kinds/net/compile';
import { Scope } from '../../model/scope/scope';
import type { Delay } from '../../model/solvers/mrgp/delay';
import { netWithStages } from '../../model/transform/stages';
import { switchToNew } from '../../store/autosave';
import { edit } from '../../store/document';
import { notify } from '../../store/notices';
import { CommitInput } from '../controls/CommitInput';
import { Labelled } from '../controls/fields';
import { Popup } from '../controls/Popup';
import { Segmented } from '../controls/Segmented';
import { Chart } from '../figures/Chart';
import type { ChartSpec } from '../figures/chartSpec';
import './delay.css';

interface Props {
  model: Model;
  transition: Transition;
}

function Shape({ delay, unit }: { delay: Delay; unit: string }): ReactNode {
  const [chosen, setChosen] = useState<(typeof SHAPES)[number]>();
  const shape = chosen ?? (delay.deviation === 0 ? 'CDF' : 'Density');
  const spec = useMemo((): ChartSpec | undefined => {
    const curve = shapeOf(delay, shape);
    const lines = [{ label: '', values: curve?.values ?? [], colour: paletteColour(0) }];
    return (
      curve && {
        type: 'lines',
        title: `${shape} of the delay`,
        xLabel: '',
        yLabel: '',
        x: curve.x,
        lines,
        steps: false,
        small: true,
      }
    );
  }, [delay, shape]);
  return (
    <>
      <Segmented label="Curve of the delay" options={SHAPES} value={shape} onChange={setChosen} />
      <div className="delay-chart">
        {spec ? (
          <Chart spec={spec} />
        ) : (
          <p className="placeholder">
            All of it lies at {formatNumber(delay.mean)}, so it has no {shape.toLowerCase()} to draw.
          </p>
        )}
      </div>
      <p className="muted small">
        Mean {formatNumber(delay.mean)}
        {unit && ` ${unit}`} · coefficient of variation{' '}
        {formatNumber(Number((delay.deviation / delay.mean).toPrecision(4)))}
      </p>
    </>
  );
}

function Stages({ model, transition }: Props): ReactNode {
  const [count, setCount] = useState(5);
  function take(text: string): void {
    if (!/^\d+$/.test(text) || Number(text) < 1 || Number(text) > LIMITS.stages)
      throw new ModelError(`Enter a whole number from 1 to ${formatCount(LIMITS.stages)}.`);
    setCount(Number(text));
  }
  function open(): void {
    const problems = new ProblemList();
    problems.attempt(() => switchToNew(netWithStages(model, transition, count)));
    if (problems.all.length > 0)
      notify({ title: 'The net was not expanded', lines: [problems.all[0].message], warning: true });
  }
  return (
    <div className="row stages">
      <Labelled label="Stages">
        <CommitInput value={String(count)} onCommit={take} />
      </Labelled>
      <button
        type="button"
        className="button outlined"
        title="Opens a copy of the net with exponential stages in place of this delay"
        onClick={open}
      >
        Approximate
      </button>
    </div>
  );
}

/** What a general transition has beyond its fields. */
export function DelayPanel({ model, transition }: Props): ReactNode {
  const { id } = transition;
  const family = familyIn(transition.delay);
  const delay = useMemo(
    () => new ProblemList().attempt(() => distributionOf(delayOf(new Scope(model), transition))),
    [model, transition],
  );
  const choose = (name: FamilyName): void =>
    edit((draft) => setField(draft, id, 'delay', `${name}(${FAMILIES[name].example})`));
  return (
    <>
      <Labelled label="Distribution">
        <select className="input" value={family ?? ''} onChange={({ target }) => choose(target.value as FamilyName)}>
          {!family && <option value="" />}
          {FAMILY_NAMES.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </Labelled>
      <Popup
        label="The delay"
        side="top"
        trigger={
          <button type="button" className="button outlined">
            Shape and policy…
          </button>
        }
      >
        <div className="stack delay-details">
          {family && <p className="muted small">{signatureOf(family)}</p>}
          {delay && <Shape delay={delay} unit={model.timeUnit} />}
          <div className="labelled">
            <span title="What the clock does after the transition has been disabled">If disabled</span>
            <Segmented
              label="After it is disabled"
              options={['Restart', 'Resume']}
              value={transition.resumes ? 'Resume' : 'Restart'}
              onChange={(policy) => edit((draft) => setResumes(draft, id, policy === 'Resume'))}
            />
          </div>
          {delay && <Stages model={model} transition={transition} />}
        </div>
      </Popup>
    </>
  );
}
