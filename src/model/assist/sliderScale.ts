import { quantityFields, readField } from '../document/elements';
import { traitsOf, type Model } from '../document/model';
import { tokenize } from '../expression/tokenize';

/** Maps the whole positions from 0 to `steps` to a parameter's values, and back. */
export interface SliderScale {
  steps: number;
  valueAt: (position: number) => number;
  positionOf: (value: number) => number;
}

const STEPS_A_DECADE = 40;

function linear(from: number, step: number, steps: number): SliderScale {
  return {
    steps,
    valueAt: (position) => Number((from + position * step).toPrecision(6)),
    positionOf: (value) => Math.round((value - from) / step),
  };
}

/** The scale that suits how a model uses a parameter: whole numbers for a count, 0 to 1 for a probability, and otherwise a tenth to ten times. */
export function sliderScale(model: Model, name: string, value: number): SliderScale {
  const mentions = (text: string): boolean =>
    text.includes(name) && tokenize(text).some((token) => token.text === name);
  const uses = [...model.nodes, ...model.arcs].flatMap((element) =>
    quantityFields(element).filter((field) => mentions(readField(element, field))),
  );
  const { arcValue } = traitsOf(model);
  const counts = uses.some(
    (field) =>
      ['tokens', 'capacity', 'servers', 'priority', 'jobs', 'k'].includes(field) ||
      (field === 'value' && arcValue === 'multiplicity'),
  );
  if (counts && Number.isInteger(value) && value >= 0) return linear(Math.min(1, value), 1, Math.max(4, 2 * value));
  const isProbability =
    uses.includes('initial') ||
    uses.some((field) => /probability/i.test(field)) ||
    (arcValue === 'probability' && uses.includes('value'));
  if (value === 0 || (isProbability && value >= 0.01 && value <= 1)) return linear(0, 0.01, 100);
  return {
    steps: 2 * STEPS_A_DECADE,
    valueAt: (position) =>
      position === STEPS_A_DECADE ? value : Number((value * 10 ** (position / STEPS_A_DECADE - 1)).toPrecision(3)),
    positionOf: (other) => Math.round(STEPS_A_DECADE * (1 + Math.log10(other / value))),
  };
}
