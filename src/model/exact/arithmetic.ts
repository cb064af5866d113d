import { ClosedForm } from '../algebra/closedForm';
import { root } from '../algebra/integers';
import { PLAIN } from '../algebra/print';
import { printForm } from '../algebra/printForm';
import { Ratio } from '../algebra/ratio';
import { AlgebraError, type Ring } from '../algebra/ring';
import { shortened } from '../base/notation';
import type { Arithmetic } from '../expression/interpret';
import type { Operator } from '../expression/syntax';

const MAX_POWER_OF_A_SUM = 16;
const COMPARISONS: Partial<Record<Operator, (sign: number) => boolean>> = {
  '<': (sign) => sign < 0,
  '<=': (sign) => sign <= 0,
  '>': (sign) => sign > 0,
  '>=': (sign) => sign >= 0,
  '==': (sign) => sign === 0,
  '!=': (sign) => sign !== 0,
};

export const shown = (value: ClosedForm): string => shortened(printForm(value, PLAIN), 60);

/** The language on exact values. What has none throws an AlgebraError. */
export class ExactArithmetic implements Arithmetic<ClosedForm> {
  /** @param rounding takes an irrational number to the nearest float, in place of refusing it. */
  constructor(
    private readonly ring: Ring,
    private readonly rounding: boolean,
  ) {}

  whole(value: number | bigint | boolean): ClosedForm {
    return ClosedForm.of(Ratio.whole(this.ring, BigInt(value)));
  }

  number(text: string): ClosedForm {
    return ClosedForm.of(Ratio.decimal(this.ring, text));
  }

  holds(value: ClosedForm): boolean {
    return this.fractionOf(value)[0] !== 0n;
  }

  unary(operator: '-' | '!', operand: ClosedForm): ClosedForm {
    return operator === '-' ? operand.negated() : this.whole(!this.holds(operand));
  }

  binary(first: ClosedForm, operator: Operator, second: () => ClosedForm): ClosedForm {
    switch (operator) {
      case '&&':
        return this.whole(this.holds(first) && this.holds(second()));
      case '||':
        return this.whole(this.holds(first) || this.holds(second()));
      case '+':
        return first.plus(second());
      case '-':
        return first.plus(second().negated());
      case '*':
        return first.times(second());
      case '/':
        return first.over(second());
      case '^':
        return this.power(first, second());
      default:
        return this.whole(COMPARISONS[operator]?.(this.compare(first, second())) ?? false);
    }
  }

  choose(condition: ClosedForm, then: () => ClosedForm, otherwise: () => ClosedForm): ClosedForm {
    return this.holds(condition) ? then() : otherwise();
  }

  apply(name: string, args: ClosedForm[]): ClosedForm {
    const [x] = args;
    if (name === 'min' || name === 'max')
      return args.reduce((a, b) => (this.compare(a, b) < 0 === (name === 'min') ? a : b));
    if (name === 'abs') return this.fractionOf(x)[0] < 0n ? x.negated() : x;
    if (name === 'sqrt') return this.power(x, this.number('0.5'));
    if (name === 'exp' && x.ratio && !this.rounding)
      return ClosedForm.sum(this.ring, [{ factor: Ratio.whole(this.ring, 1), exponent: x.ratio }]);
    if (name === 'log' && x.ratio?.isOne) return this.whole(0);
    const isTrigonometric = name === 'cos' || name === 'sin' || name === 'atan';
    if (isTrigonometric && x.ratio?.isZero) return this.whole(name === 'cos');
    if (isTrigonometric || name === 'exp' || name === 'log')
      return this.irrational(`${name}(${shown(x)})`, args, Math[name]);
    const [top, bottom] = this.fractionOf(x);
    const rest = top % bottom;
    return this.whole(top / bottom + (name === 'floor' ? -BigInt(rest < 0n) : BigInt(rest > 0n)));
  }

  private fractionOf(value: ClosedForm): [bigint, bigint] {
    const fraction = value.ratio?.fraction;
    if (!fraction) throw new AlgebraError(`it turns on the sign or the size of ${shown(value)}`);
    return fraction;
  }

  private compare(a: ClosedForm, b: ClosedForm): number {
    return Math.sign(Number(this.fractionOf(a.plus(b.negated()))[0]));
  }

  private power(base: ClosedForm, exponent: ClosedForm): ClosedForm {
    const [top, bottom] = exponent.ratio?.fraction ?? [0n, 0n];
    const times = Number(top);
    if (bottom === 1n && Number.isSafeInteger(times)) {
      if (base.ratio) return ClosedForm.of(base.ratio.toThe(times));
      if (Math.abs(times) > MAX_POWER_OF_A_SUM) this.ring.tooLarge();
      const product = Array.from({ length: Math.abs(times) }).reduce<ClosedForm>((so) => so.times(base), this.whole(1));
      return times < 0 ? this.whole(1).over(product) : product;
    }
    const [above, below] = bottom > 1n ? (base.ratio?.fraction ?? []).map((part) => root(part, Number(bottom))) : [];
    if (above !== undefined && below !== undefined)
      return this.power(this.whole(above).over(this.whole(below)), this.whole(top));
    const text = top === 1n && bottom === 2n ? `sqrt(${shown(base)})` : `(${shown(base)})^(${shown(exponent)})`;
    return this.irrational(text, [base, exponent], Math.pow);
  }

  private irrational(text: string, args: ClosedForm[], inFloats: (...args: number[]) => number): ClosedForm {
    const value = inFloats(...args.map(({ ratio }) => (ratio?.fraction ? ratio.approximately() : NaN)));
    if (this.rounding && Number.isFinite(value)) return this.number(String(value));
    throw new AlgebraError(`${text} is not rational`);
  }
}
