/** A DTMC's other two routes to the steady state. */
import { Matrix } from 'ml-matrix';
import { modulus, type Complex } from '../algebra/complex';
import { entriesOf } from '../algebra/linear';
import { texName } from '../base/tex';
import { classify, periods } from '../solvers/core/classes';
import { markovChain } from '../solvers/mrgp/process';
import { added, decimal, matrix, type DerivationContext } from './context';
import { formsOverTime } from './formsOverTime';
import { spectrum } from './spectrum';
import { equations, say, type Block } from './step';

/** Fractions and formulas of higher powers are too long to read. */
const MAX_EXACT_POWER = 12;
/** A larger chain has too many entries to list a formula for each. */
const MAX_STATES_LISTED = 6;

const inFloats = (context: DerivationContext): Matrix =>
  new Matrix(context.states.map((from) => context.states.map((to) => context.entry(from, to).approximately())));

function floatPower(base: Matrix, power: number): Matrix {
  if (power === 0) return Matrix.eye(base.rows);
  const half = floatPower(base, Math.floor(power / 2));
  const product = power % 2 === 0 ? half.mmul(half) : half.mmul(half).mmul(base);
  return product.divColumnVector(product.sum('row'));
}

function generalPower(context: DerivationContext): Block[] {
  const { states } = context;
  if (states.length > MAX_STATES_LISTED)
    return [
      say(
        "The step on Kolmogorov's equations gives the distribution from the start as a formula in the number of steps.",
      ),
    ];
  const headings = states.flatMap((from) =>
    states.map((to) => ({
      sides: [`p_{${context.name(from)},${context.name(to)}}(${texName(context.time)})`],
      elements: [from, to].flatMap((state) => context.nodesOf(state)),
    })),
  );
  return [
    say('For any number of steps, each entry is a sum of powers of the eigenvalues of P.'),
    ...formsOverTime(context, headings, ({ chain }) =>
      chain.indicators().map((start) => ({ chain: chain.startingIn(start), rewards: chain.indicators() })),
    ),
  ];
}

export function powers(context: DerivationContext): Block[] {
  const { chain, states, options } = context;
  const { power, style } = options;
  const starts = [...chain.indicators(), chain.initial];
  const exact = style !== 'decimals' && power <= MAX_EXACT_POWER;
  const rows = exact
    ? starts.map((start) => entriesOf(chain.startingIn(start).after(power).at).map((chance) => context.value(chance)))
    : new Matrix(starts.map((start) => start.map((chance) => chance.approximately())))
        .mmul(floatPower(inFloats(context), power))
        .to2DArray()
        .map((row) => row.map(decimal));
  const { count } = chain.shape.classes();
  const numeric = markovChain(context.numeric.process);
  const periodic = periods(numeric, classify(numeric)).some((period) => period > 1);
  const limit = periodic
    ? 'The chain is periodic, so the powers do not settle. Their average does.'
    : count > 1
      ? 'As n grows the rows settle, but each on its own limit, since there are several closed classes.'
      : 'As n grows, every row approaches the steady state.';
  const inDecimals =
    style !== 'decimals' && !exact ? ` Past ${MAX_EXACT_POWER} steps, the entries are given as decimals.` : '';
  return [
    say(`Row i of the n-th power of P is the distribution after n steps from state i. ${limit}${inDecimals}`),
    equations(
      `P^{${power}} = ${context.table((from, to) => rows[from][to])}`,
      `\\pi(${power}) = \\pi(0) \\, P^{${power}} = ${matrix([rows[states.length]])}`,
    ),
    ...generalPower(context),
  ];
}

/** To four decimals, and to more where four would put it on the circle. */
function rounded(value: Complex): Complex {
  const gap = 1 - modulus(value);
  const decimals = gap > 1e-13 ? Math.max(4, Math.ceil(-Math.log10(gap)) + 1) : 4;
  return { re: Number(value.re.toFixed(decimals)) + 0, im: Number(value.im.toFixed(decimals)) + 0 };
}

export function eigenvalues(context: DerivationContext): Block[] {
  const values = spectrum(context)
    .sort((a, b) => Number((modulus(b) - modulus(a)).toFixed(13)) || b.re - a.re || b.im - a.im)
    .map(rounded);
  const texts = values.map(({ re, im }) =>
    added([...(re !== 0 || im === 0 ? [String(re)] : []), ...(im !== 0 ? [`${im}\\,i`] : [])]),
  );
  const found: Block[] = [
    say(
      'The eigenvalues of P lie in the unit circle, and 1 is among them. The next largest tells how fast the powers settle, and others on the circle mean a period. They are rounded.',
    ),
    equations(texts.join(', \\quad ')),
    { type: 'eigenvalues', values },
  ];
  if (context.chain.shape.classes().count > 1)
    return [
      ...found,
      say('The eigenvalue 1 comes once for each closed class, so no single eigenvector gives the steady state.'),
    ];
  const pi = context.longRun().map((share) => share.approximately());
  const length = Math.hypot(...pi);
  return [
    ...found,
    say(
      'The left eigenvector for 1, which programs return with length 1 and either sign, becomes π when it is scaled to sum to 1.',
    ),
    equations(
      `v P = v, \\qquad v = ${matrix([pi.map((share) => decimal(share / length))])}`,
      `\\pi = \\frac{v}{${decimal(1 / length)}} = ${matrix([pi.map(decimal)])}`,
    ),
  ];
}
