/** Exact values and formulas as they are reported, each checked against the value in floats. */
import type { ClosedForm } from '../algebra/closedForm';
import { PLAIN, TEX } from '../algebra/print';
import { assumptionsOf, printForm } from '../algebra/printForm';
import { AlgebraError } from '../algebra/ring';
import { parse } from '../expression/parse';
import type { Result } from '../measures/result';
import type { Scope } from '../scope/scope';
import { InfiniteValue } from './calls';
import { CONTRADICTION } from './contradiction';
import { presentValue } from './presentValue';
import { NoClosedForm } from './resolvent';
import { ExactSolver } from './solver';
import type { ExactModel } from './space';

export interface ExactAnswer {
  /** In our own language. Without it, the note says why there is none. */
  text?: string;
  tex?: string;
  /** It is a plain fraction. */
  rational?: boolean;
  /** It contradicts the decimal, which must then be shown as not accurate. */
  contradicts?: boolean;
  note?: string;
}

const IN_GENERAL = 'It holds in general, but not at the present values, where a rate is 0 or two are equal.';

/** Whether a closed form, at the present values, is further from the decimal than the decimal's error allows. */
function differs(form: ClosedForm, scope: Scope, { value, error, accurate }: Result): boolean {
  try {
    const present = presentValue(form, scope);
    return accurate && Math.abs(present.value - value) > 10 * error + 1e-11 * present.size + 1e-250;
  } catch (fault) {
    if (!(fault instanceof AlgebraError)) throw fault;
    return fault.message.includes('zero');
  }
}

/** By the theorem of Lindemann and Weierstrass, for a sum of numbers whose exponents are known to differ. */
function isIrrational({ top, bottom, ratio }: ClosedForm): boolean {
  const times = new Set(top.flatMap(({ basis = [] }) => basis.map(({ time }) => time.key)));
  return !ratio && !bottom && times.size <= 1 && top.every(({ basis = [] }) => basis.length <= 1);
}

function validity(form: ClosedForm): string | undefined {
  const assumptions = assumptionsOf(form, PLAIN);
  return assumptions.length > 0 ? `It holds where ${assumptions.join(' and ')}.` : undefined;
}

/** Answers the measures of one model, as fractions or, with symbols, as formulas. */
export function exactAnswers(model: ExactModel, symbols: string[]): (measure: string, result: Result) => ExactAnswer {
  const solver = new ExactSolver(model, { symbols });
  const { ring } = solver.exact;
  return (measure, result) => {
    const { value } = result;
    if (!Number.isFinite(value))
      return symbols.length > 0
        ? { note: 'No formula: it is infinite.' }
        : { text: String(value), tex: value > 0 ? '\\infty' : '-\\infty', rational: true };
    try {
      ring.refresh();
      const form = solver.solve(parse(measure));
      ring.refresh();
      const rational = form.ratio?.fraction !== undefined;
      const note = symbols.length === 0 && isIrrational(form) ? 'It is not rational.' : validity(form);
      const answer = { text: printForm(form, PLAIN), tex: printForm(form, TEX), rational, note };
      if (!differs(form, model.scope, result)) return answer;
      return symbols.length > 0
        ? { ...answer, note: IN_GENERAL }
        : { ...answer, note: CONTRADICTION, contradicts: true };
    } catch (error) {
      if (!(error instanceof AlgebraError)) throw error;
      if (symbols.length > 0) return { note: `No formula: ${error.message}.` };
      if (error instanceof InfiniteValue && !result.note)
        return { note: `In exact arithmetic a part of it is infinite. ${CONTRADICTION}`, contradicts: true };
      const why =
        error instanceof NoClosedForm ? 'it is made of exponentials, so in general it is not rational' : error.message;
      return { note: `No exact value: ${why}.` };
    }
  };
}
