/** Kolmogorov's equations under the Laplace transform, which turns π′(t) = π(t)Q into sπ̄(s) − π(0) = π̄(s)Q. */
import { factorsOf } from '../algebra/divisors';
import { Extension } from '../algebra/extension';
import { entriesOf, solveFromLeft } from '../algebra/linear';
import type { Polynomial } from '../algebra/polynomial';
import { printRatio, TEX } from '../algebra/print';
import { Ratio } from '../algebra/ratio';
import { texName } from '../base/tex';
import { added, type DerivationContext } from './context';
import { longEquation } from './longEquation';
import { equations, say, type Block } from './step';

/** Nobody transforms a larger chain by hand. */
const MAX_STATES = 5;

/** By falling powers of the variable, with every coefficient divided by the same number. */
function byPowers(context: DerivationContext, extension: Extension, polynomial: Polynomial, divisor = 1n): string {
  const s = texName(extension.ring.names[0]);
  const terms = extension.coefficients(polynomial).flatMap((coefficient, power) => {
    const value = Ratio.of(coefficient).over(Ratio.whole(extension.narrow, divisor));
    if (value.isZero) return [];
    return power === 0 ? context.value(value) : context.combination([value], () => (power > 1 ? `${s}^{${power}}` : s));
  });
  return added(terms.reverse());
}

/** In factors, except in decimals, where the denominator is given a leading coefficient of 1. */
function transformAsTex(context: DerivationContext, extension: Extension, { top, bottom }: Ratio): string {
  if (top.isZero) return '0';
  const inFactors = (polynomial: Polynomial): string => {
    const content = Ratio.of(polynomial.content());
    const sums = factorsOf(polynomial.over(content.top)).map((factor) => byPowers(context, extension, factor));
    if (content.isOne && sums.length === 1) return sums[0];
    const powers = [...new Set(sums)].map((sum) => {
      const power = sums.filter((other) => other === sum).length;
      return power > 1 ? `(${sum})^{${power}}` : `(${sum})`;
    });
    return [...(content.isOne && sums.length > 0 ? [] : [printRatio(content, TEX)]), ...powers].join('\\,');
  };
  const [above, below] = [top, bottom].map((polynomial) =>
    context.options.style === 'decimals'
      ? byPowers(context, extension, polynomial, bottom.leading)
      : inFactors(polynomial),
  );
  return `\\frac{${above}}{${below}}`;
}

export function laplaceTransform(context: DerivationContext): Block[] {
  const { chain, states, scope } = context;
  if (chain.discrete || states.length > MAX_STATES) return [];
  let name = 's';
  while (scope.definitions.has(name)) name = name === 's' ? 'u' : `${name}0`;
  const s = texName(name);
  const extension = new Extension(chain.ring, name);
  const variable = Ratio.of(extension.variable);
  const rows = states.map(
    (from) =>
      new Map([
        [from, variable.plus(extension.liftedRatio(chain.exits[from]))],
        ...[...chain.rows[from]].map(([to, rate]) => [to, extension.liftedRatio(rate).negated()] as const),
      ]),
  );
  const start = chain.initial.map((chance) => extension.liftedRatio(chance));
  const solution = entriesOf(solveFromLeft(extension.ring, rows, start));
  const transform = (state: number): string => `${context.pi(state).replace('\\pi', '\\bar\\pi')}(${s})`;
  const transformed = states.map((state) => {
    const initial = chain.initial[state].isZero ? '' : ` - ${context.factor(chain.initial[state])}`;
    return {
      tex: longEquation(`${s}\\,${transform(state)}${initial}`, context.combination(context.column(state), transform)),
      elements: context.around(state),
    };
  });
  const solved = solution.map((ratio, state) => ({
    tex: `${transform(state)} = ${transformAsTex(context, extension, ratio)}`,
    elements: context.nodesOf(state),
  }));
  return [
    say(
      `The Laplace transform of a derivative is ${name} times the transform, less the value at time 0. That makes the equations algebraic.`,
    ),
    equations(...transformed),
    say('Solving them gives each transform. Its partial fractions can then be transformed back one by one.'),
    equations(...solved),
  ];
}
