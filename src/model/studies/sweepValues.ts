import { LIMITS } from '../base/limits';
import { quoted } from '../base/notation';
import { formatCount } from '../base/numbers';
import { ModelError } from '../base/problem';
import { asEvaluator, compile } from '../expression/compile';
import { parse } from '../expression/parse';
import { ExpressionError } from '../expression/syntax';

const INTERVALS = 20;
const LOG_POINTS = 25;

/** The values of a sweep, taken apart. For a range, `step` is the step or, if logarithmic, the number of points. */
export type Values =
  { scale: 'list'; list: string } | { scale: 'linear' | 'log'; from: string; to: string; step: string };

export function readValues(text: string): Values {
  if (!text.includes(':')) return { scale: 'list', list: text };
  const [from, to, ...more] = text.split(':').map((part) => part.trim());
  const step = more.join(':');
  return /^log/i.test(step)
    ? { scale: 'log', from, to, step: step.slice(3).trim() }
    : { scale: 'linear', from, to, step };
}

export function writeValues(values: Values): string {
  if (values.scale === 'list') return values.list.replaceAll(':', '');
  const [from, to, step] = [values.from, values.to, values.step].map((part) => part.replaceAll(':', ''));
  return `${from}:${to}${values.scale === 'log' ? `:log${step}` : step && `:${step}`}`;
}

function numberOf(text: string): number {
  try {
    const value = asEvaluator(compile(parse(text), () => NaN))(undefined);
    if (Number.isFinite(value)) return value;
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    if (error.message.startsWith('is ambiguous')) throw new ModelError(`A value ${error.message}`);
  }
  throw new ModelError(text.trim() === '' ? 'A value is missing.' : `${quoted(text.trim())} is not a number.`);
}

function counted(count: number, value: (i: number) => number): number[] {
  if (count > LIMITS.sweepPoints) throw new ModelError(`That is more than ${formatCount(LIMITS.sweepPoints)} points.`);
  return Array.from({ length: count }, (_, i) => value(i));
}

/** The numbers that a text stands for. Throws a ModelError with a sentence about them. */
export function valuesOf(text: string): number[] {
  const values = readValues(text);
  if (values.scale === 'list') {
    // With semicolons between them, numbers may have decimal commas.
    const items = text.split(text.includes(';') ? ';' : ',').filter((item, i) => i === 0 || item.trim() !== '');
    return [...new Set(counted(items.length, (i) => numberOf(items[i])))];
  }
  const [from, to] = [values.from, values.to].map(numberOf);
  if (from === to) return [from];
  if (values.scale === 'log') {
    const points = values.step === '' ? LOG_POINTS : numberOf(values.step);
    if (!(from > 0 && to > 0)) throw new ModelError('A logarithmic range must lie above 0.');
    if (!Number.isInteger(points) || points < 2)
      throw new ModelError('A range needs a whole number of points, 2 or more.');
    return counted(points, (i) => Number((from ** (1 - i / (points - 1)) * to ** (i / (points - 1))).toPrecision(12)));
  }
  const span = Math.abs(to - from);
  const whole = Number.isInteger(from) && Number.isInteger(to);
  const step = values.step === '' ? (whole ? 1 : span / INTERVALS) : Math.abs(numberOf(values.step));
  if (step === 0) throw new ModelError('The step cannot be 0.');
  return counted(Math.floor(span / step + 1e-9) + 1, (i) => {
    const value = from + Math.sign(to - from) * i * step;
    return Math.abs(value) < 1e-12 * step ? 0 : Number(value.toPrecision(14));
  });
}
