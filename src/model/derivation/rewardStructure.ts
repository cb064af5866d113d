/** A reward as a vector of rewards in states and, where it has them, a matrix of rewards on transitions. */
import { Ratio } from '../algebra/ratio';
import { texText } from '../base/tex';
import { ratioOf } from '../exact/scope';
import type { Jump } from '../exact/space';
import type { Expression } from '../expression/syntax';
import { firingDegree, PER_FIRING } from '../scope/firings';
import { matrix, type DerivationContext } from './context';
import { equations, say, type Block, type Equation } from './step';

interface Parts {
  inStates: Ratio[];
  /** By source and target. Where several jumps join the two, it is their mean, weighted by their rates. */
  onTransitions: Ratio[][];
}

/** Nothing if the reward is no sum of amounts for each firing, or if firings pass through vanishing markings. */
function partsOf(
  { scope, space, solver, chain, states, numeric }: DerivationContext,
  reward: Expression,
): Parts | undefined {
  if (firingDegree(scope, reward) !== PER_FIRING || space.outcomes?.size) return undefined;
  const at = (state: number): number => numeric.graph?.markingOf(state) ?? state;
  const rateOf = (jumps: Jump[]): Ratio =>
    Ratio.sum(
      chain.ring,
      jumps.map(({ value }) => value),
    );
  const earned = (state: number, jumps: Jump[]): Ratio => {
    if (!chain.shape.reached()[state]) return chain.whole(0);
    const firingRate = (ids: string[]): Ratio => rateOf(jumps.filter(({ element }) => ids.includes(element)));
    return ratioOf(solver.exact.value(reward, { ...space.situation(state), firingRate }));
  };
  const inStates = states.map((state) => earned(state, []));
  const onTransitions = states.map((from) =>
    states.map((to) => {
      const jumps = space.jumps[at(from)].filter((jump) => jump.to === at(to));
      const rate = rateOf(jumps);
      return rate.isZero ? rate : earned(from, jumps).minus(inStates[from]).over(rate);
    }),
  );
  return { inStates, onTransitions };
}

export function rewardStructures(context: DerivationContext, rewards: Map<string, Expression>): Block[] {
  const { chain, solver } = context;
  const vector = (name: string, amounts: Ratio[]): Equation => ({
    tex: `${name} = ${matrix([amounts.map((amount) => context.value(amount))])}`,
    elements: amounts.flatMap((amount, state) => (amount.isZero ? [] : context.nodesOf(state))),
  });
  const plain: Equation[] = [];
  const withTransitions: (Equation | string)[] = [];
  for (const [text, reward] of rewards) {
    const index = `_{${texText(text)}}`;
    const [parts, whole] = [partsOf(context, reward), vector(`r${index}`, solver.reward(reward))];
    if (!parts) plain.push(whole);
    else
      withTransitions.push(
        ...(parts.inStates.every(({ isZero }) => isZero) ? [] : [vector(`\\rho${index}`, parts.inStates)]),
        `\\xi${index} = ${context.table((from, to) => context.value(parts.onTransitions[from][to]))}`,
        whole,
      );
  }
  const [unit, rate] = chain.discrete ? ['step', 'probability'] : ['unit of time', 'rate'];
  return [
    say(
      `The reward vector r holds what is earned per ${unit} in each state. A condition is a reward of 1 where it holds.`,
    ),
    ...(plain.length > 0 ? [equations(...plain)] : []),
    ...(withTransitions.length > 0
      ? [
          say(
            `The transition-reward matrix ξ holds the mean reward for a move from the state of each row to that of each column. Each entry is multiplied by the ${rate} of that move, and is added to the reward ρ of the state itself, if there is one.`,
          ),
          equations(`r_i = \\rho_i + \\sum_j ${chain.discrete ? 'p' : 'q'}_{ij} \\, \\xi_{ij}`, ...withTransitions),
        ]
      : []),
  ];
}
