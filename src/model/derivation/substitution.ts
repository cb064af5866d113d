/** The balance equations solved by hand: every probability as a multiple of one, which the normalising condition then gives. */
import { Ratio } from '../algebra/ratio';
import { birthDeathOrder } from './birthDeath';
import { rateOfZero } from './caveat';
import { added, type DerivationContext } from './context';
import { longEquation } from './longEquation';
import { equations, say, type Block } from './step';

/** @param multiples of the probability of the `reference` state. */
function normalised(context: DerivationContext, reference: number, multiples: Ratio[]): Block[] {
  const pi = context.pi(reference);
  const terms = multiples.flatMap((multiple) => (multiple.isZero ? [] : context.factor(multiple)));
  const elements = context.nodesOf(reference);
  return [
    say('The probabilities sum to 1, which gives that one probability, and with it all the others.'),
    equations(
      { tex: longEquation(`\\frac{1}{${pi}}`, added(terms)), elements },
      { tex: `${pi} = ${context.result(Ratio.sum(context.chain.ring, multiples).inverse())}`, elements },
    ),
    ...rateOfZero(context),
  ];
}

function byLocalBalance(context: DerivationContext, order: number[]): Block[] {
  const { chain } = context;
  const [first] = order;
  const times = (weight: Ratio, state: number): string => context.combination([weight], () => context.pi(state));
  const multiples = [chain.whole(1)];
  const lines = order.slice(1).map((upper, k) => {
    const lower = order[k];
    const [birth, death] = [chain.generator(lower, upper), chain.generator(upper, lower)];
    multiples.push(multiples[k].times(birth).over(death));
    return {
      tex: `${times(birth, lower)} = ${times(death, upper)} \\quad\\Rightarrow\\quad ${context.pi(upper)} = ${times(multiples[k + 1], first)}`,
      elements: [lower, upper].flatMap((state) => context.nodesOf(state)),
    };
  });
  return [
    say(
      'This is a birth-death chain, so local balance holds: between two neighbours, the flow one way equals the flow back. Step by step, each probability becomes a multiple of the first.',
    ),
    equations(...lines),
    ...normalised(context, first, multiples),
  ];
}

function bySubstitution(context: DerivationContext, members: number[]): Block[] {
  const { chain, states } = context;
  const arcsAt = (state: number): number => chain.rows[state].size + chain.rows.filter((row) => row.has(state)).length;
  // The state with the most arcs stands in the most equations.
  const reference = members.reduce((best, state) => (arcsAt(state) > arcsAt(best) ? state : best));
  const shares = context.longRun();
  const multiples = shares.map((share) => share.over(shares[reference]));
  const lines = states
    .filter((state) => state !== reference)
    .map((state) => ({
      tex: `${context.pi(state)} = ${context.combination([multiples[state]], () => context.pi(reference))}`,
      elements: context.nodesOf(state),
    }));
  return [
    say(
      'To solve them by hand, substitute the equations into each other until every probability is a multiple of the same one.',
    ),
    equations(...lines),
    ...normalised(context, reference, multiples),
  ];
}

/** Nothing if the balance equations have many solutions, or the chain ends in one state. */
export function solvedByHand(context: DerivationContext): Block[] {
  const { chain } = context;
  const order = birthDeathOrder(chain);
  if (order) return byLocalBalance(context, order);
  const [members] = chain.closedClasses();
  return chain.shape.classes().count === 1 && members.length > 1 ? bySubstitution(context, members) : [];
}
