import type { ReactNode } from 'react';
import { displayName } from '../../../model/base/notation';
import { formatNumber } from '../../../model/base/numbers';
import { ProblemList } from '../../../model/base/problem';
import type { Model, Sweep, SweepAxis } from '../../../model/document/model';
import { measureLabel } from '../../../model/document/sweepFile';
import { suggestedAxis } from '../../../model/studies/suggestedAxis';
import { readValues, valuesOf, writeValues, type Values } from '../../../model/studies/sweepValues';
import { Chips } from '../../controls/Chips';
import { CommitInput } from '../../controls/CommitInput';
import { Segmented } from '../../controls/Segmented';

const SCALES = { linear: 'evenly', log: 'by factors', list: 'as listed' };
const MAX_LISTED = 5;

/** The same stretch of values, as far as another scale can hold it. */
function rescaled(text: string, scale: Values['scale']): Values {
  const numbers = new ProblemList().attempt(() => valuesOf(text)) ?? [1, 10];
  const every = Math.max(1, Math.round((numbers.length - 1) / (MAX_LISTED - 1)));
  if (scale === 'list')
    return {
      scale,
      list: numbers
        .filter((_, i) => i % every === 0)
        .map(formatNumber)
        .join(', '),
    };
  const to = Math.max(...numbers);
  const from = scale === 'log' ? Math.min(...numbers.filter((value) => value > 0), to) : Math.min(...numbers);
  const whole = numbers.every(Number.isInteger);
  const step = scale === 'log' ? '' : whole ? '1' : formatNumber((to - from) / 20);
  return { scale, from: formatNumber(from), to: formatNumber(to), step };
}

interface AxisProps {
  model: Model;
  label: string;
  axis?: SweepAxis;
  /** The first axis, if this is the second. */
  first?: SweepAxis;
  onChange: (axis?: SweepAxis) => void;
}

function AxisSettings({ model, label, axis, first, onChange }: AxisProps): ReactNode {
  const values = axis && readValues(axis.values);
  const set = (change: Values): void => onChange(axis && { ...axis, values: writeValues(change) });
  const choose = (id: string): void => {
    const parameter = model.parameters.find((candidate) => candidate.id === id);
    onChange(parameter && suggestedAxis(model, parameter, first !== undefined));
  };
  return (
    <div className="axis" role="group" aria-label={label}>
      <div className="row">
        <span className="muted">{label}</span>
        <select
          className="input"
          aria-label="Parameter"
          value={axis?.parameter ?? ''}
          onChange={({ target }) => choose(target.value)}
        >
          {first && <option value="">nothing else</option>}
          {model.parameters
            .filter(({ id }) => id !== first?.parameter)
            .map(({ id, name }) => (
              <option key={id} value={id}>
                {displayName(name)}
              </option>
            ))}
        </select>
        {axis && values && (
          <select
            className="input"
            aria-label="Spacing"
            value={values.scale}
            onChange={({ target }) => set(rescaled(axis.values, target.value as Values['scale']))}
          >
            {Object.entries(SCALES).map(([scale, name]) => (
              <option key={scale} value={scale}>
                {name}
              </option>
            ))}
          </select>
        )}
      </div>
      {values?.scale === 'list' && (
        <CommitInput aria-label="Values" value={values.list} onCommit={(list) => set({ ...values, list })} />
      )}
      {values && values.scale !== 'list' && (
        <div className="range">
          {(['from', 'to', 'step'] as const).map((part) => (
            <label key={part}>
              <span className="muted">{part === 'step' && values.scale === 'log' ? 'points' : part}</span>
              <CommitInput
                value={values[part]}
                placeholder={part === 'step' ? 'auto' : ''}
                onCommit={(text) => set({ ...values, [part]: text })}
              />
            </label>
          ))}
        </div>
      )}
    </div>
  );
}

export function SweepSettings({
  model,
  sweep,
  onChange,
}: {
  model: Model;
  sweep: Sweep;
  onChange: (sweep: Sweep) => void;
}): ReactNode {
  const [first, second] = [sweep.axes[0], sweep.axes.at(1)];
  const setAxes = (...axes: (SweepAxis | undefined)[]): void =>
    onChange({
      ...sweep,
      axes: axes.flatMap((axis, i) => (axis && (i === 0 || axis.parameter !== axes[0]?.parameter) ? axis : [])),
    });
  return (
    <>
      <AxisSettings model={model} label="Vary" axis={first} onChange={(axis) => setAxes(axis, second)} />
      {model.parameters.length > 1 && (
        <AxisSettings model={model} label="and" axis={second} first={first} onChange={(axis) => setAxes(first, axis)} />
      )}
      {second && (
        <Segmented
          label="Chart"
          options={['Curves', 'Heat map']}
          value={sweep.heatMap ? 'Heat map' : 'Curves'}
          onChange={(chart) => onChange({ ...sweep, heatMap: chart === 'Heat map' })}
        />
      )}
      <Chips
        label="Measures to plot"
        choices={model.measures.map((measure) => ({ key: measure.id, label: measureLabel(measure) }))}
        chosen={sweep.measures}
        onChange={(measures) =>
          // A heat map shows one measure, so another takes its place.
          onChange({
            ...sweep,
            measures: second && sweep.heatMap ? measures.filter((id) => !sweep.measures.includes(id)) : measures,
          })
        }
      />
    </>
  );
}
