/**
 * The spectral expansion of a mean reward with decimal coefficients: Σ c tᵏ e^(zt) over the eigenvalues z of Q, or
 * Σ c C(n, k) zⁿ over those of P, as SHARPE prints it (Sahner, Trivedi and Puliafito, 1996). The sum is checked against
 * the numerical curve with its numbers rounded as they are shown.
 */
import { dividedBy, modulus } from '../algebra/complex';
import type { Ratio } from '../algebra/ratio';
import { texNumber } from '../base/tex';
import type { ExactChain } from '../exact/chain';
import { decimalFractions, type DecimalFraction } from '../exact/decimalFractions';
import { added } from './context';
import { numericalCurve } from './numericalCurve';

export interface DecimalTerm {
  factor: number;
  /** The k of tᵏ, or of C(n, k). */
  power: number;
  /** The rate in e^(rate × t), or the base in baseⁿ. A base of 0 stands for 1 at step k, and 0 at every other. */
  growth: number;
  /** `ofPi` is the frequency as a fraction of π, where it is one. */
  wave?: { name: 'cos' | 'sin'; frequency: number; ofPi?: [number, number] };
}

export interface DecimalForm {
  terms: DecimalTerm[];
  digits: number;
}

/** A sum is shown with the fewest of these numbers of digits that pass the check. */
const DIGITS = [6, 9, 12];
/** The share of a curve's largest value by which the rounded sum may miss it. */
export const TOLERANCE = 2e-5;
const ROUNDING = 1e-13;
/** A DTMC's eigenvalues on the unit circle are roots of unity, whose order is at most the number of states. */
const LARGEST_DIVISOR_OF_PI = 30;
/** After this many of its time constants, and two more for each power of t, a term has died away. */
const TIME_CONSTANTS = 20;

function fractionOfPi(angle: number): [number, number] | undefined {
  for (let divisor = 1; divisor <= LARGEST_DIVISOR_OF_PI; divisor++) {
    const multiple = Math.round((angle * divisor) / Math.PI);
    if (Math.abs((multiple * Math.PI) / divisor - angle) < ROUNDING * angle) return [multiple, divisor];
  }
  return undefined;
}

function termsOf({ root, power, coefficient }: DecimalFraction, discrete: boolean): DecimalTerm[] {
  let weight = coefficient;
  for (let k = 1; k <= power && !(discrete && modulus(root) === 0); k++)
    weight = dividedBy(weight, discrete ? root : { re: k, im: 0 });
  if (root.im === 0) return [{ factor: weight.re, power, growth: root.re }];
  const frequency = discrete ? Math.atan2(root.im, root.re) : root.im;
  const ofPi = discrete ? fractionOfPi(frequency) : undefined;
  const isRootOfUnity = ofPi && Math.abs(modulus(root) - 1) <= 2 * Number.EPSILON;
  const growth = isRootOfUnity ? 1 : discrete ? modulus(root) : root.re;
  return (['cos', 'sin'] as const)
    .map((name) => ({
      factor: name === 'cos' ? 2 * weight.re : -2 * weight.im,
      power,
      growth,
      wave: { name, frequency, ofPi },
    }))
    .filter(({ factor }) => !(Math.abs(factor) < ROUNDING * modulus(weight)));
}

function rounded({ factor, power, growth, wave }: DecimalTerm, digits: number): DecimalTerm {
  const round = (value: number): number => Number(value.toPrecision(digits));
  return {
    factor: round(factor),
    power,
    growth: round(growth),
    wave: wave && !wave.ofPi ? { ...wave, frequency: round(wave.frequency) } : wave,
  };
}

export function valueOfTerms(terms: DecimalTerm[], time: number, discrete: boolean): number {
  const valueOf = ({ factor, power, growth, wave }: DecimalTerm): number => {
    if (discrete && growth === 0) return time === power ? factor : 0;
    let value = factor * (discrete ? growth ** time : Math.exp(growth * time));
    for (let k = 0; k < power; k++) value *= discrete ? (time - k) / (k + 1) : time;
    return wave ? value * Math[wave.name](wave.frequency * time) : value;
  };
  return terms.reduce((sum, term) => sum + valueOf(term), 0);
}

/** E[Z(t)] for each reward, or with `summed` E[Y(t)]. A sum that does not agree with the curve is left out. */
export function decimalForms(chain: ExactChain, rewards: Ratio[][], summed = false): (DecimalForm | undefined)[] {
  const { discrete, size } = chain;
  const decay = ({ growth }: DecimalTerm): number => (discrete ? -Math.log(Math.abs(growth)) : -growth);
  const frequencyOf = ({ wave, growth }: DecimalTerm): number =>
    wave?.frequency ?? (discrete && growth < 0 ? Math.PI : 0);
  const sums = decimalFractions(chain, rewards, summed).map((fractions) =>
    fractions
      .flatMap((fraction) => termsOf(fraction, discrete))
      .sort((a, b) => decay(a) - decay(b) || frequencyOf(a) - frequencyOf(b) || a.power - b.power),
  );
  const timeConstant = (terms: DecimalTerm[]): number =>
    Math.max(Number(discrete), ...terms.map((term) => (decay(term) > 0 ? 1 / decay(term) : 0)));
  const curve = numericalCurve(chain, (TIME_CONSTANTS + 2 * size) * Math.max(...sums.map(timeConstant)));
  return sums.map((exact, i) => {
    const amounts = rewards[i].map((amount) => amount.approximately());
    const mean = (weights: number[]): number =>
      weights.reduce((sum, weight, state) => sum + weight * amounts[state], 0);
    const values = curve.map(({ distribution, occupancy }) => mean(summed ? occupancy : distribution));
    // An accumulated reward may grow for ever, so it is measured against what it has reached when it has settled.
    const settled = summed ? (size + 1) * timeConstant(exact) : Infinity;
    const largest = Math.max(...values.map((value, k) => (curve[k].time <= settled ? Math.abs(value) : 0)));
    const agrees = ({ terms }: DecimalForm): boolean =>
      curve.every(
        ({ time }, k) =>
          Math.abs(valueOfTerms(terms, time, discrete) - values[k]) <=
          TOLERANCE * Math.max(largest, Math.abs(values[k])),
      );
    return DIGITS.map((digits) => ({ digits, terms: exact.map((term) => rounded(term, digits)) })).find(agrees);
  });
}

export function decimalFormAsTex({ terms }: DecimalForm, time: string, discrete: boolean): string {
  const number = (value: number): string =>
    texNumber((Math.abs(value) < 1e-4 ? value.toExponential() : String(value)).replace('e+', 'e'));
  const multiple = (value: number, rest: string[]): string =>
    Math.abs(value) === 1 && rest.length > 0
      ? (value < 0 ? '-' : '') + rest.join('\\,')
      : [number(value), ...rest].join('\\,');
  const angle = ({ frequency, ofPi }: NonNullable<DecimalTerm['wave']>): string =>
    ofPi ? `\\tfrac{${multiple(ofPi[0], [time, '\\pi'])}}{${ofPi[1]}}` : multiple(frequency, [time]);
  const ofSteps = ({ power, growth }: DecimalTerm): (string | false)[] =>
    growth === 0
      ? [`\\mathbf{1}_{${time} = ${power}}`]
      : [
          power > 0 && (power > 1 ? `\\tbinom{${time}}{${power}}` : time),
          growth !== 1 && `(${number(growth)})^{${time}}`,
        ];
  const ofTime = ({ power, growth }: DecimalTerm): (string | false)[] => [
    power > 0 && (power > 1 ? `${time}^{${power}}` : time),
    growth !== 0 && `e^{${multiple(growth, [time])}}`,
  ];
  return added(
    terms.map((term) => {
      const parts = [...(discrete ? ofSteps : ofTime)(term), term.wave && `\\${term.wave.name}(${angle(term.wave)})`];
      return multiple(
        term.factor,
        parts.filter((part) => typeof part === 'string'),
      );
    }),
  );
}
