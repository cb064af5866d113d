/** First-step analysis: a mean time or a probability of absorption, conditioned on where the first jump leads. */
import { Ratio } from '../algebra/ratio';
import { quoted } from '../base/notation';
import { added, type DerivationContext } from './context';
import { longEquation } from './longEquation';
import { equations, say, type Block } from './step';

/**
 * @param passing are the transient states.
 * @param closed are the others, of which the first is taken as the target.
 */
export function firstStepEquations(context: DerivationContext, passing: number[], closed: number[]): Block[] {
  const { chain, states } = context;
  const { classOf, count } = chain.shape.classes();
  const chance = (from: number, to: number): Ratio =>
    chain.discrete ? context.entry(from, to) : (chain.rows[from].get(to)?.over(chain.exits[from]) ?? chain.whole(0));
  const lines = (letter: string, constant: (from: number) => Ratio): Block => {
    const unknown = (state: number): string => `${letter}_{${context.name(state)}}`;
    return equations(
      ...passing.map((from) => {
        const weights = states.map((to) => (classOf[to] < 0 ? chance(from, to) : chain.whole(0)));
        const terms = [context.value(constant(from)), context.combination(weights, unknown)];
        return {
          tex: longEquation(unknown(from), added(terms.filter((term) => term !== '0'))),
          elements: context.around(from, false),
        };
      }),
    );
  };
  const times = [
    say(
      chain.discrete
        ? 'The first-step equations give the mean number of steps m among the transient states. It is one step, plus the mean from the state that this step leads to. In a closed class m is 0.'
        : 'The first-step equations give the mean time m among the transient states. It is the mean stay in the first state, plus the mean from the state that the first jump leads to. In a closed class m is 0.',
    ),
    lines('m', (from) => (chain.discrete ? chain.whole(1) : chain.exits[from].inverse())),
  ];
  if (count < 2) return times;
  const target = closed.filter((state) => classOf[state] === classOf[closed[0]]);
  const where = `${target.length > 1 ? 'the closed class of ' : ''}${quoted(context.numeric.label(target[0]))}`;
  return [
    ...times,
    say(
      `The probability b of ending in ${where} is found in the same way. It is 1 there, and 0 in every other closed class.`,
    ),
    lines('b', (from) =>
      Ratio.sum(
        chain.ring,
        target.map((to) => chance(from, to)),
      ),
    ),
  ];
}
