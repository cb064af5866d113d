import { useState, type ReactNode } from 'react';
import { sliderScale } from '../../model/assist/sliderScale';
import { formatNumber } from '../../model/base/numbers';
import { setField } from '../../model/document/edits';
import type { Model } from '../../model/document/model';
import { edit, endGesture } from '../../store/document';
import type { ParameterRow } from './useParameters';

export function ParameterSlider({ model, row }: { model: Model; row: Required<ParameterRow> }): ReactNode {
  const {
    parameter: { id, name },
    value,
    reversed,
  } = row.driver;
  // The scale stays put while the slider moves, and is laid out anew around a value that came from elsewhere.
  const [own, setOwn] = useState({ centre: value, value });
  const centre = own.value === value ? own.centre : value;
  const scale = sliderScale(model, name, centre);
  const oriented = (position: number): number => (reversed ? scale.steps - position : position);
  return (
    <input
      type="range"
      className="slider"
      aria-label={`Slider for ${row.parameter.name}`}
      title={id === row.parameter.id ? undefined : `Moves ${name}, which ${row.parameter.name} is worked out from`}
      aria-valuetext={formatNumber(row.value)}
      data-live
      min={0}
      max={scale.steps}
      value={oriented(scale.positionOf(value))}
      onChange={({ target }) => {
        const next = scale.valueAt(oriented(target.valueAsNumber));
        setOwn({ centre, value: next });
        edit((draft) => setField(draft, id, 'value', String(next)), `slide ${id}`);
      }}
      onPointerUp={endGesture}
      onBlur={endGesture}
    />
  );
}
