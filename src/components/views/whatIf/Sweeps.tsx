import { Plus, Trash2 } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { displayName } from '../../../model/base/notation';
import { counted } from '../../../model/base/numbers';
import { remove } from '../../../model/document/edits';
import { nameOf, newId } from '../../../model/document/elements';
import type { Model, Sweep } from '../../../model/document/model';
import { inPlainNotation } from '../../../model/document/plainNotation';
import { jointAccuracy } from '../../../model/measures/accuracy';
import { readDefinitions } from '../../../model/scope/definitions';
import { symbolsOf } from '../../../model/scope/symbols';
import { namesBehind } from '../../../model/scope/uses';
import { suggestedAxis } from '../../../model/studies/suggestedAxis';
import { sweepTable } from '../../../model/studies/sweepTable';
import { edit } from '../../../store/document';
import { IconButton } from '../../controls/IconButton';
import { Figure } from '../../figures/Figure';
import { CurveCredentials } from '../../figures/ResultValue';
import { NothingYet, StudyStatus } from '../../figures/StudyStatus';
import { useStudy } from '../../figures/useStudy';
import { gapsOf, labelsOf, sweepChart } from './charts';
import { SolveFor } from './SolveFor';
import { SweepSettings } from './SweepSettings';

function suggested(model: Model, id: string): Sweep {
  const parameter = symbolsOf(model).usual.at(0) ?? model.parameters[0];
  return { id, axes: [suggestedAxis(model, parameter)], measures: [model.measures[0].id], heatMap: false };
}

function SweepFigure({ model, sweep, children }: { model: Model; sweep: Sweep; children: ReactNode }): ReactNode {
  // How it is drawn is no reason to solve it again.
  const study = useStudy('sweep', { ...sweep, id: '', heatMap: false });
  const { output } = study;
  const { heatMap } = sweep;
  const shown = useMemo(
    () =>
      output && {
        spec: sweepChart(model, { ...output, sweep: { ...output.sweep, heatMap } }),
        numbers: sweepTable(output.axes, labelsOf(model, output), output.points),
        gaps: gapsOf(output),
        accuracy: jointAccuracy(output.points),
        fraction: output.axes.reduce((share, { values }) => share / values.length, output.points.length),
      },
    [model, output, heatMap],
  );
  const bar = (
    <>
      {children}
      <StudyStatus study={study} fraction={study.stale ? undefined : shown?.fraction} />
    </>
  );
  if (!shown)
    return (
      <div className="figure">
        <div className="figure-bar">{bar}</div>
        <NothingYet study={study} />
      </div>
    );
  const { spec, numbers, gaps, accuracy } = shown;
  const axis = !study.stale && output?.axes.length === 1 && output.axes[0];
  const parameter = nameOf(model, sweep.axes[0].parameter);
  const measures = model.measures.filter(({ id }) => sweep.measures.includes(id));
  const plain = inPlainNotation(model);
  return (
    <Figure
      spec={spec}
      numbers={numbers}
      name="sweep"
      stale={study.stale}
      incomplete={study.status !== 'done'}
      footer={accuracy.method && <CurveCredentials curves={accuracy} />}
    >
      {bar}
      {axis && axis.values.length > 1 && measures.length > 0 && (
        <SolveFor
          measures={measures}
          parameter={parameter}
          values={axis.values}
          isCount={namesBehind(plain, readDefinitions(plain), 'count').has(parameter)}
        />
      )}
      {study.status === 'cancelled' && !study.stale && (
        <span className="remark inaccurate">Cancelled after {counted(output?.points.length ?? 0, 'point')}.</span>
      )}
      {gaps.length > 0 && !study.stale && (
        <span className="remark inaccurate" title={gaps[0].text}>
          {counted(gaps.length, 'gap')}, marked ×. {gaps[0].text}
        </span>
      )}
    </Figure>
  );
}

/** A model without a sweep shows a suggestion, which becomes its own once it is changed. */
export function Sweeps({ model, children }: { model: Model; children: ReactNode }): ReactNode {
  const [chosen, setChosen] = useState(newId);
  const { sweeps } = model;
  const sweep = sweeps.find(({ id }) => id === chosen) ?? sweeps.at(0) ?? suggested(model, chosen);
  const save = (changed: Sweep): void => {
    const at = sweeps.findIndex(({ id }) => id === changed.id);
    edit((draft) => void (draft.sweeps[at < 0 ? sweeps.length : at] = changed));
    setChosen(changed.id);
  };
  const label = ({ axes }: Sweep, i: number): string =>
    `${i + 1}: ${axes.map(({ parameter }) => displayName(nameOf(model, parameter))).join(', ')}`;
  return (
    <>
      <div className="settings-pane sweep-settings stack">
        <div className="row">
          {children}
          <div className="spacer" />
          <IconButton
            icon={Plus}
            label={sweeps.length > 0 ? 'Add a sweep' : 'Keep this sweep with the model'}
            onClick={() => save(suggested(model, newId()))}
          />
          {sweeps.length > 0 && (
            <IconButton
              icon={Trash2}
              label="Delete this sweep"
              onClick={() => edit((draft) => remove(draft, [sweep.id]))}
            />
          )}
        </div>
        <SweepSettings model={model} sweep={sweep} onChange={save} />
      </div>
      {sweep.measures.length === 0 ? (
        <p className="placeholder">Choose a measure to plot.</p>
      ) : (
        <SweepFigure model={model} sweep={sweep}>
          {sweeps.length > 1 && (
            <select
              className="input"
              aria-label="Sweep"
              value={sweep.id}
              onChange={({ target }) => setChosen(target.value)}
            >
              {sweeps.map((each, i) => (
                <option key={each.id} value={each.id}>
                  {label(each, i)}
                </option>
              ))}
            </select>
          )}
        </SweepFigure>
      )}
    </>
  );
}
