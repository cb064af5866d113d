/** Exact values and formulas as they are reported, each checked against the value in floats. */
import type { ClosedForm, Exponential } from '../algebra/closedForm';
import type { Polynomial } from '../algebra/polynomial';
import { PLAIN, printForm, TEX } from '../algebra/print';
import { Ratio } from '../algebra/ratio';
import { AlgebraError } from '../algebra/ring';
import { parse } from '../expression/parse';
import type { Scope } from '../expression/scope';
import type { Result } from '../measures/result';
import type { StateSpace } from '../statespace/stateSpace';
import { NoClosedForm } from './overTime';
import { ExactScope, ratioOf } from './scope';
import { ExactSolver } from './solver';

export interface ExactAnswer {
  /** In our own language. Without it, the note says why there is none. */
  text?: string;
  tex?: string;
  /** It is a plain fraction. */
  rational?: boolean;
  note?: string;
}

/** A formula at the present values of its symbols, with the size of what was added up to give it. */
function presentValue({ top, bottom, ring }: ClosedForm, scope: Scope): { value: number; size: number } {
  const present = new ExactScope(scope, { rounding: true });
  const values = ring.names.map((name) => ratioOf(present.value({ type: 'name', name, start: 0, end: 0 }, {})));
  const polynomial = ({ terms }: Polynomial): Ratio =>
    Ratio.sum(
      present.ring,
      [...terms].map(([monomial, coefficient]) =>
        values.reduce(
          (product, value, v) => product.times(value.toThe(ring.exponent(monomial, v))),
          Ratio.whole(present.ring, coefficient),
        ),
      ),
    );
  const ratio = (formula: Ratio): number => polynomial(formula.top).over(polynomial(formula.bottom)).approximately();
  const sum = (terms: Exponential[]): { value: number; size: number } => {
    const parts = terms.map(({ factor, exponent }) => ratio(factor) * Math.exp(ratio(exponent)));
    return { value: parts.reduce((a, b) => a + b, 0), size: parts.reduce((a, b) => a + Math.abs(b), 0) };
  };
  const [above, below] = [sum(top), bottom ? sum(bottom) : { value: 1, size: 1 }];
  return { value: above.value / below.value, size: (above.size * below.size) / below.value ** 2 };
}

function disagreement(form: ClosedForm, scope: Scope, { value, error, accurate }: Result): string | undefined {
  const general = 'It holds in general, but not at the present values, where a rate is 0 or two are equal.';
  try {
    const present = presentValue(form, scope);
    if (!accurate || !(Math.abs(present.value - value) > 10 * error + 1e-8 * present.size + 1e-250)) return undefined;
  } catch (fault) {
    if (!(fault instanceof AlgebraError)) throw fault;
    return fault.message.includes('zero') ? general : undefined;
  }
  return form.ring.names.length > 0
    ? general
    : 'It differs from the decimal, in which rounding has tipped a comparison or left a rate just off 0.';
}

/** Answers the measures of one model, as fractions or, with symbols, as formulas. */
export function exactAnswers(
  scope: Scope,
  space: StateSpace,
  symbols: string[],
): (measure: string, result: Result) => ExactAnswer {
  const solver = new ExactSolver(scope, space, { symbols });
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
      // By the theorem of Lindemann and Weierstrass.
      const irrational = symbols.length === 0 && !rational && !form.bottom ? 'It is not rational.' : undefined;
      const note = disagreement(form, scope, result) ?? irrational;
      return { text: printForm(form, PLAIN), tex: printForm(form, TEX), rational, note };
    } catch (error) {
      if (!(error instanceof AlgebraError)) throw error;
      if (symbols.length > 0) return { note: `No formula: ${error.message}.` };
      const why =
        error instanceof NoClosedForm ? 'it is made of exponentials, so in general it is not rational' : error.message;
      return { note: `No exact value: ${why}.` };
    }
  };
}
