import { useState, type ReactNode } from 'react';
import { setField } from '../../model/document/edits';
import type { Model, Parameter } from '../../model/document/model';
import { sliderScale } from '../../model/document/sliderScale';
import { formatNumber } from '../../model/text/numbers';
import { edit, endGesture } from '../../store/document';

export function ParameterSlider({
  model,
  parameter: { id, name },
  value,
}: {
  model: Model;
  parameter: Parameter;
  value: number;
}): ReactNode {
  // The scale stays put while the slider moves, and is laid out anew around a value that came from elsewhere.
  const [own, setOwn] = useState({ centre: value, value });
  const centre = own.value === value ? own.centre : value;
  const scale = sliderScale(model, name, centre);
  return (
    <input
      type="range"
      className="slider"
      aria-label={`Slider for ${name}`}
      aria-valuetext={formatNumber(value)}
      data-live
      min={0}
      max={scale.steps}
      value={scale.positionOf(value)}
      onChange={({ target }) => {
        const next = scale.valueAt(target.valueAsNumber);
        setOwn({ centre, value: next });
        edit((draft) => setField(draft, id, 'value', String(next)), `slide ${id}`);
      }}
      onPointerUp={endGesture}
      onBlur={endGesture}
    />
  );
}
