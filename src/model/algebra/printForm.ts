/** Closed forms as a textbook writes them: real pairs of roots as two exponentials or powers, and complex pairs with cosines. */
import type { BasisFunction } from './basisFunction';
import type { ClosedForm, Exponential } from './closedForm';
import { commonDivisor, commonMultiple } from './divisors';
import type { Polynomial } from './polynomial';
import { expanded, printRatio, sum, term, type Notation, type Signed } from './print';
import { Ratio } from './ratio';
import { withoutSquares } from './surd';

/** A ratio times the text of a square root, if there is one. */
type Multiple = [ratio: Ratio, root: string[]];

/** `factor` over the roots in `below`, times e to the sum of `exponent`, times the texts in `beside`. */
interface Written {
  factor: Ratio;
  below: string[];
  exponent: Multiple[];
  beside: string[];
  /** The logarithm of its size without the factor, roughly. Terms that last longest come first. */
  growth: number;
}

type Pair = Extract<BasisFunction, { odd: boolean }>;

/** The angles whose squared cosines are 0, 1/4, 1/2 and 3/4, as divisors of π. */
const DIVISORS_OF_PI = [2, 3, 4, 6];

const isComplex = ({ discriminant }: Pair): boolean => discriminant.approximately() < 0;
const radicandOf = (pair: Pair): Ratio => (isComplex(pair) ? pair.discriminant.negated() : pair.discriminant);

/** The sign of the result is open if the ratio has symbols. */
function squareRoot(radicand: Ratio, notation: Notation): Multiple {
  const { outside, inside } = withoutSquares(radicand);
  return [outside, inside.constant === 1n ? [] : [notation.sqrt(expanded(inside, notation))]];
}

/** With what its terms have in common taken out: -t(λ + μ - √d)/2. */
function printMultiples(multiples: Multiple[], notation: Notation): string {
  const terms = multiples.filter(([ratio]) => !ratio.isZero);
  if (terms.length === 1) return sum([term(terms[0][0], { above: terms[0][1] }, notation, true)]);
  const size = Ratio.of(
    terms.map(([{ top }]) => top).reduce(commonDivisor),
    terms.map(([{ bottom }]) => bottom).reduce(commonMultiple),
  );
  const common = terms[0][0].over(size).approximately() < 0 ? size.negated() : size;
  const inner = sum(
    terms.map(([ratio, above], k) => term(ratio.over(common), { above }, notation, k === 0 && above.length === 0)),
  );
  return common.isOne ? inner : sum([term(common, { above: [notation.brackets(inner)] }, notation)]);
}

function printPower(base: string, time: Ratio, notation: Notation): string {
  const isSimple = (text: string): boolean => /^\\?[\p{L}\d_]+$/u.test(text);
  const exponent = printRatio(time, notation);
  return notation.power(
    isSimple(base) ? base : notation.tallBrackets(base),
    isSimple(exponent) || notation.expBeside ? exponent : notation.brackets(exponent),
  );
}

/** For the root a + iω of a DTMC's quadratic: the text of ρⁿ, and that of the angle nθ. */
function polarForm(centre: Ratio, pair: Pair, notation: Notation): { power: string[]; angle: string } {
  const { time } = pair;
  const whole = (value: number): Ratio => Ratio.whole(time.ring, value);
  const norm = centre.toThe(2).minus(pair.discriminant);
  const [omega, above] = squareRoot(radicandOf(pair), notation);
  const modulus = norm.fraction
    ? printMultiples([squareRoot(norm, notation)], notation)
    : notation.sqrt(printRatio(norm, notation));
  const power = norm.isOne ? [] : [printPower(modulus, time, notation)];
  const times = (factor: Ratio, text: string): string => sum([term(time.times(factor), { above: [text] }, notation)]);
  if (!centre.fraction || !norm.fraction) {
    // The half-angle formula holds for either sign of a and of ω.
    const below = centre.isZero ? modulus : sum([{ negative: false, text: modulus }, term(centre, {}, notation)]);
    const tangent = notation.quotient(printMultiples([[omega, above]], notation), below, [true, true]);
    return { power, angle: times(whole(2), notation.call('atan', tangent)) };
  }
  const isObtuse = centre.approximately() < 0;
  const divisor = DIVISORS_OF_PI.find(
    (_, k) =>
      centre
        .toThe(2)
        .times(whole(4))
        .minus(norm.times(whole(k))).isZero,
  );
  if (divisor) return { power, angle: times(whole(isObtuse ? divisor - 1 : 1).over(whole(divisor)), notation.pi) };
  const tangent = printMultiples([[omega.over(isObtuse ? centre.negated() : centre), above]], notation);
  const acute = notation.call('atan', tangent);
  return { power, angle: times(whole(1), isObtuse ? notation.tallBrackets(`${notation.pi} - ${acute}`) : acute) };
}

/** A basis function as a sum of one or two terms. */
function written(basis: BasisFunction, notation: Notation): Written[] {
  const { time } = basis;
  const whole = (value: number): Ratio => Ratio.whole(time.ring, value);
  const unit: Written = { factor: whole(1), below: [], exponent: [], beside: [], growth: 0 };
  const logarithm = (value: number): number => Math.log(Math.abs(value) + Number.MIN_VALUE);
  if (basis.type === 'impulse')
    return [
      { ...unit, beside: [notation.indicator(printRatio(time, notation), String(basis.step))], growth: logarithm(0) },
    ];
  if (basis.type === 'power') {
    const beside = [printPower(printRatio(basis.base, notation), time, notation)];
    return [{ ...unit, beside, growth: logarithm(basis.base.approximately()) }];
  }
  const [outside, root] = squareRoot(radicandOf(basis), notation);
  const start = basis.odd ? { ...unit, factor: outside.inverse(), below: root } : unit;
  const size = Math.sqrt(Math.abs(basis.discriminant.approximately()));
  if (isComplex(basis)) {
    const wave = (angle: string): string => notation.call(basis.odd ? 'sin' : 'cos', angle);
    if (basis.type === 'continuousPair')
      return [{ ...start, beside: [wave(printMultiples([[outside.times(time), root]], notation))] }];
    const { power, angle } = polarForm(basis.centre, basis, notation);
    const growth = logarithm(Math.hypot(basis.centre.approximately(), size));
    return [{ ...start, beside: [...power, wave(angle)], growth }];
  }
  return [1, -1].map((sign): Written => {
    const factor = start.factor.over(whole(basis.odd ? 2 * sign : 2));
    const [offset, shift] = [outside.times(whole(sign)), sign * size * Math.sign(outside.approximately())];
    if (basis.type === 'continuousPair')
      return { ...start, factor, exponent: [[offset.times(time), root]], growth: shift * time.approximately() };
    const base = printMultiples(
      [
        [basis.centre, []],
        [offset, root],
      ],
      notation,
    );
    const growth = logarithm(basis.centre.approximately() + shift);
    return { ...start, factor, beside: [printPower(base, time, notation)], growth };
  });
}

function writtenTerms({ factor, exponent, basis = [] }: Exponential, notation: Notation): Written[] {
  const multiplied = (terms: Written[], each: BasisFunction): Written[] =>
    written(each, notation).flatMap((b) =>
      terms.map((a) => {
        factor.ring.spend(1000);
        return {
          factor: a.factor.times(b.factor),
          below: [...a.below, ...b.below].sort(),
          exponent: [...a.exponent, ...b.exponent],
          beside: [...a.beside, ...b.beside],
          growth: a.growth + b.growth,
        };
      }),
    );
  const growth = exponent.approximately();
  return basis.reduce(multiplied, [{ factor, below: [], exponent: [[exponent, []]], beside: [], growth }]);
}

/** Adds the multiples of each root, and drops those that vanish. */
function gathered(multiples: Multiple[]): Multiple[] {
  const byRoot = new Map<string, Multiple>();
  for (const [ratio, root] of multiples)
    byRoot.set(root.join(), [byRoot.get(root.join())?.[0].plus(ratio) ?? ratio, root]);
  return [...byRoot.values()].filter(([ratio]) => !ratio.isZero).sort(([, a], [, b]) => a.length - b.length);
}

function printSum(terms: Exponential[], notation: Notation): string {
  const groups = new Map<string, { beside: string[]; coefficients: Multiple[] }>();
  const all = terms.flatMap((each) => writtenTerms(each, notation)).sort((a, b) => b.growth - a.growth);
  for (const { factor, below, exponent, beside: others } of all) {
    const multiples = gathered(exponent);
    const beside = [...(multiples.length > 0 ? [notation.exp(printMultiples(multiples, notation))] : []), ...others];
    const group = groups.get(beside.join()) ?? { beside, coefficients: [] };
    group.coefficients.push([factor, below]);
    groups.set(beside.join(), group);
  }
  const texts = [...groups.values()].flatMap(({ beside, coefficients }): Signed[] => {
    const parts = gathered(coefficients);
    if (parts.length < 2)
      return parts.map(([factor, below]) => term(factor, { below, beside }, notation, groups.size === 1));
    const signed = parts.map(([factor, below]) => term(factor, { below }, notation));
    const [{ negative }] = signed;
    const inner = sum(signed.map((each) => ({ ...each, negative: each.negative !== negative })));
    return [{ negative, text: [notation.tallBrackets(inner), ...beside].join(notation.times) }];
  });
  return texts.length === 0 ? '0' : sum(texts);
}

export function printForm({ top, bottom }: ClosedForm, notation: Notation): string {
  const above = printSum(top, notation);
  return bottom ? notation.quotient(above, printSum(bottom, notation), [true, true]) : above;
}

/** The inequalities that keep the square roots of the written form real, unless they hold for all positive symbols. */
export function assumptionsOf({ top, bottom = [] }: ClosedForm, notation: Notation): string[] {
  const radicands = [...top, ...bottom].flatMap(({ basis = [] }) =>
    basis.flatMap((each): Polynomial[] => ('odd' in each ? [withoutSquares(radicandOf(each)).inside] : [])),
  );
  const open = radicands.filter(({ terms }) => [...terms.values()].some((coefficient) => coefficient < 0n));
  return [...new Set(open.map((radicand) => `${expanded(radicand, notation)} > 0`))];
}
