/** Converts a value that is typed with a unit, such as `10/h` or `4 min`, to the model's unit of time. */
import { plainNumber } from '../base/numbers';
import { quantityFields, readField } from '../document/elements';
import { isDiscrete, traitsOf, type Element, type Model } from '../document/model';
import { definedNames } from '../document/plainNotation';

/** The ways to write each unit, and its length in milliseconds. A year has 365 days, as in the downtime for a year. */
const UNITS: [RegExp, number][] = [
  [/^(ms|msecs?|milliseconds?)$/, 1],
  [/^(s|secs?|seconds?)$/, 1e3],
  [/^(mins?|minutes?)$/, 6e4],
  [/^(h|hrs?|hours?)$/, 36e5],
  [/^(d|days?)$/, 864e5],
  [/^(wks?|weeks?)$/, 7 * 864e5],
  [/^(y|yrs?|years?)$/, 365 * 864e5],
];
const NUMBER = String.raw`((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)`;
/** As in `4 min`, `10/h` and `1 per 30 min`. */
const WITH_UNIT = new RegExp(String.raw`^${NUMBER}\s*(?:(/|per\s)\s*(?:${NUMBER}\s*)?)?([a-z]+)$`, 'i');
const IN_BRACKETS = /\/\s*\(([^()]*)\)$/;
const RATE_FIELDS = ['rate', 'failureRate', 'repairRate', 'idleRate', 'arrivalRate'];

const lengthOf = (unit: string): number | undefined =>
  UNITS.find(([form]) => form.test(unit.trim().toLowerCase()))?.[1];

/** What a field holds. A parameter that stands for no rate can be either, so it is taken as it is typed. */
export type Dimension = 'rate' | 'time' | 'either';

/** Whether some rate is this parameter, or a multiple of it. */
function standsForARate(model: Model, name: string): boolean {
  const names = definedNames(model);
  return [...model.nodes, ...model.arcs].some((element) =>
    quantityFields(element).some(
      (field) =>
        dimensionOf(model, element, field) === 'rate' &&
        names.find(readField(element, field).replace(/^[\d.\s*]+|\s+$/g, '')) === name,
    ),
  );
}

export function dimensionOf(model: Model, { type, name }: Element, field: string): Dimension | undefined {
  if (isDiscrete(model)) return undefined;
  if (type === 'parameter') return standsForARate(model, name) ? 'rate' : 'either';
  if (type === 'dependability') return field === 'time' ? 'time' : undefined;
  const isChainArc = type === 'arc' && field === 'value' && traitsOf(model).arcValue === 'rate';
  return isChainArc || RATE_FIELDS.includes(field) ? 'rate' : undefined;
}

export interface Conversion {
  text: string;
  /** The model's unit. A model that had none takes the one that was typed. */
  timeUnit: string;
  /** A sentence that says what was done. */
  explanation: string;
}

/** Nothing if the text has no unit, if the model defines that name, or if the model's own unit is not known. */
export function convertUnit(model: Model, dimension: Dimension | undefined, typed: string): Conversion | undefined {
  const [, amount, per, count, unit = ''] = WITH_UNIT.exec(typed.trim().replace(IN_BRACKETS, ' per $1')) ?? [];
  // Only for a rate is it clear that 1/30 min is one in 30 minutes, and not a thirtieth of a minute.
  if (count && per === '/' && dimension !== 'rate') return undefined;
  const timeUnit = model.timeUnit.trim() || unit;
  const [from, to] = [lengthOf(unit), lengthOf(timeUnit)];
  if (!dimension || !from || !to || definedNames(model).find(unit)) return undefined;
  const isRate = dimension === 'either' ? Boolean(per) : dimension === 'rate';
  const [top, bottom] = per ? [Number(amount) * to, Number(count ?? 1) * from] : [Number(amount) * from, to];
  const text = isRate === Boolean(per) ? quotient(top, bottom) : quotient(bottom, top);
  const meaning = isRate
    ? `a rate of ${text} per ${timeUnit.replace(/(?<=...)s$/, '')}`
    : `a time of ${text} ${timeUnit}`;
  const adopted = model.timeUnit.trim() ? '' : ` The model's time unit is now ${timeUnit}.`;
  return { text, timeUnit, explanation: `${typed.trim()} is ${meaning}.${adopted}` };
}

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** A short decimal if there is one, and otherwise a fraction, so that nothing is rounded. */
function quotient(top: number, bottom: number): string {
  const decimal = plainNumber(top / bottom);
  if (bottom !== 0 && decimal.replace(/^[0.]+|e.*/g, '').length <= 8) return decimal;
  const [a, b] = [top, bottom].map((part) => Number(plainNumber(part)));
  const divisor = Number.isInteger(a) && Number.isInteger(b) && b !== 0 ? gcd(a, b) : 1;
  return `${a / divisor}/${b / divisor}`;
}
