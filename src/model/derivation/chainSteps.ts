/** The steps that every chain has, and those of a CTMC. */
import type { Ratio } from '../algebra/ratio';
import { texName } from '../base/tex';
import { rateOfZero, unlessTooLong } from './caveat';
import { added, matrix, type DerivationContext } from './context';
import { equations, say, type Block } from './step';
import { solvedByHand } from './substitution';

export function theMatrix(context: DerivationContext): Block[] {
  const table = context.table((from, to) => context.value(context.entry(from, to)));
  return context.chain.discrete
    ? [
        say('Row i holds the probabilities of the next state, from state i. Each row sums to 1.'),
        equations(`P = ${table}`),
      ]
    : [
        say('Row i holds the rates out of state i. The diagonal is minus their sum, so that each row sums to 0.'),
        equations(`Q = ${table}`),
      ];
}

export function balance(context: DerivationContext): Block[] {
  const { chain, states } = context;
  const pi = (state: number): string => context.pi(state);
  const lines = states.map((state) => {
    const out = chain.discrete ? pi(state) : context.combination([chain.exits[state]], () => pi(state));
    const into = chain.discrete ? context.column(state) : context.column(state).with(state, chain.whole(0));
    return { tex: `${out} = ${context.combination(into, pi)}`, elements: context.around(state) };
  });
  return [
    say(
      chain.discrete
        ? 'In the steady state a step changes nothing: π = πP. That is one equation for each state.'
        : 'In the steady state the flow out of each state equals the flow into it: πQ = 0.',
    ),
    equations(...lines),
    say('Any one of these follows from the others, so the normalising condition is needed too.'),
    equations({ tex: `${added(states.map(pi))} = 1`, elements: states.flatMap((state) => context.nodesOf(state)) }),
    ...unlessTooLong(() => solvedByHand(context)),
  ];
}

export function linearSystem(context: DerivationContext): Block[] {
  const { chain, states } = context;
  const solution = equations(
    ...context.longRun().map((share, state) => ({
      tex: `${context.pi(state)} = ${context.result(share)}`,
      elements: context.nodesOf(state),
    })),
  );
  const { count } = chain.shape.classes();
  if (count > 1) {
    const why = `With ${count} closed classes, the balance equations have many solutions. The one that the chain approaches is each class's own, times the probability of ending in that class.`;
    return [say(why), ...rateOfZero(context), solution];
  }
  const last = states.length - 1;
  const cells = (entry: (from: number, to: number) => Ratio): string =>
    matrix(states.map((from) => states.map((to) => context.value(entry(from, to)))));
  const replaced = cells((from, to) => (to === last ? chain.whole(1) : chain.generator(from, to)));
  const byOnes = [
    say('Another way adds a matrix E of ones: πE is a row e of ones, so π(Q + E) = e has the same solution.'),
    equations(
      `\\pi = e \\, (Q + E)^{-1}, \\qquad Q + E = ${cells((from, to) => chain.generator(from, to).plus(chain.whole(1)))}`,
    ),
  ];
  return [
    say(
      `The last column of ${chain.discrete ? 'P − I' : 'Q'} gives way to a column of ones, which is the normalising condition.`,
    ),
    equations(`{\\pi ${replaced} = ${matrix([states.map((state) => String(Number(state === last)))])}}`),
    say('Its solution is the steady state.'),
    ...rateOfZero(context),
    solution,
    ...(chain.discrete ? [] : byOnes),
  ];
}

export function embedded(context: DerivationContext): Block[] {
  const { chain, states } = context;
  const chance = (from: number, to: number): Ratio =>
    chain.exits[from].isZero
      ? chain.whole(from === to)
      : from === to
        ? chain.whole(0)
        : chain.generator(from, to).over(chain.exits[from]);
  const stays = states.map((state) => ({
    tex: `h_{${context.name(state)}} = ${chain.exits[state].isZero ? '\\infty' : context.result(chain.exits[state].inverse())}`,
    elements: context.around(state, false),
  }));
  return [
    say('Seen only at its jumps, the chain is a DTMC. Each rate is divided by the sum of the rates out of its state.'),
    equations(`P = ${context.table((from, to) => context.value(chance(from, to)))}`),
    say('The mean stay in a state is 1 over that sum.'),
    equations(...stays),
  ];
}

export function uniformized(context: DerivationContext): Block[] {
  const { chain } = context;
  const rate = chain.exits.reduce((most, exit) => (exit.approximately() > most.approximately() ? exit : most));
  const chance = (from: number, to: number): Ratio =>
    chain
      .generator(from, to)
      .over(rate)
      .plus(chain.whole(from === to));
  const time = texName(context.time);
  return [
    say(
      `A clock ticks at the fastest exit rate${rate.fraction ? '' : ', going by the present values'}. At each tick the chain takes a step of a DTMC, which has the same steady state.`,
    ),
    equations(
      `\\Lambda = ${context.value(rate)}`,
      `P = I + \\frac{Q}{\\Lambda} = ${context.table((from, to) => context.value(chance(from, to)))}`,
    ),
    say('The number of ticks in a time has a Poisson distribution, which gives the distribution at that time.'),
    equations(
      `\\pi(${time}) = \\sum_{k=0}^{\\infty} e^{-\\Lambda ${time}} \\frac{(\\Lambda ${time})^k}{k!} \\, \\pi(0) \\, P^k`,
    ),
  ];
}
