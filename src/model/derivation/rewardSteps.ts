import { Ratio } from '../algebra/ratio';
import { ProblemList } from '../base/problem';
import { texName, texText } from '../base/tex';
import { parse } from '../expression/parse';
import { walk, type Expression } from '../expression/syntax';
import { checkMeasure } from '../measures/measureSet';
import type { DerivationContext } from './context';
import { formsOverTime } from './formsOverTime';
import { rewardStructures } from './rewardStructure';
import { equations, say, type Block, type Equation } from './step';

const LONGEST_LINE = 150;

/** `name = Σ rᵢπᵢ`, then with the numbers filled in, and then its value. */
export function weighted(context: DerivationContext, name: string, reward: Ratio[]): Equation {
  const pi = context.longRun();
  const mean = Ratio.sum(
    context.chain.ring,
    reward.map((amount, state) => amount.times(pi[state])),
  );
  const filled = pi.every(({ fraction }) => fraction)
    ? [context.combination(reward, (i) => context.value(pi[i]), ' \\times ')]
    : [];
  const sides = [...new Set([context.combination(reward, (i) => context.pi(i)), ...filled])].filter(
    (side) => side !== context.value(mean),
  );
  const all = [...sides, context.result(mean)];
  return {
    tex:
      all.join().length > LONGEST_LINE
        ? `\\begin{aligned} ${name} &= ${all.join(' \\\\ &= ')} \\end{aligned}`
        : [name, ...all].join(' = '),
    elements: context.states.filter((state) => !reward[state].isZero).flatMap((state) => context.nodesOf(state)),
  };
}

/** The model's rewards, and all else that its measures take the long-run mean of, by their texts. */
export function meansAskedFor({ scope }: Pick<DerivationContext, 'scope'>): Map<string, Expression> {
  const { model } = scope;
  const found = new Map<string, Expression>(
    model.rewards.map(({ name }) => [name, { type: 'name', name, start: 0, end: 0 }]),
  );
  for (const measure of model.measures.filter((each) => new ProblemList().attempt(() => checkMeasure(scope, each)))) {
    walk(parse(measure.value), (part) => {
      if (part.type !== 'call' || part.name !== 'steady') return;
      const [reward] = part.args;
      found.set(
        reward.type === 'name'
          ? reward.name
          : measure.value
              .slice(part.start + 6, part.end)
              .replace(/^\s*\(|\)$/g, '')
              .trim(),
        reward,
      );
    });
  }
  return found;
}

/** E[Z(t)] of each reward, or with `summed` E[Y(t)]. */
function overTime(context: DerivationContext, asked: Map<string, Expression>, summed: boolean): Block[] {
  const time = texName(context.time);
  const weight = (state: number): string =>
    `${summed ? context.pi(state).replace('\\pi', 'L') : context.pi(state)}(${time})`;
  const headings = [...asked].map(([text, expression]) => {
    const reward = context.solver.reward(expression);
    const sum = context.combination(reward, weight);
    return {
      sides: [`E[${summed ? 'Y' : 'Z'}_{${texText(text)}}(${time})]`, ...(sum === '0' ? [] : [sum])],
      elements: context.states.filter((state) => !reward[state].isZero).flatMap((state) => context.nodesOf(state)),
    };
  });
  return formsOverTime(context, headings, ({ chain, solver }) => [
    { chain, rewards: [...asked.values()].map((expression) => solver.reward(expression)), summed },
  ]);
}

export function rewards(context: DerivationContext): Block[] {
  const { discrete } = context.chain;
  const asked = meansAskedFor(context);
  const time = texName(context.time);
  const occupancy = discrete ? `\\sum_{j=0}^{${time} - 1} \\pi_i(j)` : `\\int_0^{${time}} \\pi_i(x) \\, dx`;
  return [
    ...rewardStructures(context, asked),
    say('A long-run mean weighs the reward in each state by the probability of that state.'),
    equations('E[r] = \\sum_i r_i \\, \\pi_i'),
    equations(
      ...[...asked].map(([text, reward]) => weighted(context, `E[${texText(text)}]`, context.solver.reward(reward))),
    ),
    say(
      `The mean reward Z at a given ${discrete ? 'step' : 'time'} has the probabilities at that ${discrete ? 'step' : 'time'} as its weights.`,
    ),
    equations(`E[Z(${time})] = \\sum_i r_i \\, \\pi_i(${time})`),
    ...overTime(context, asked, false),
    say(
      `The accumulated reward Y has as its weights the mean ${discrete ? 'number of steps' : 'time'} L spent in each state so far.`,
    ),
    equations(`E[Y(${time})] = \\sum_i r_i \\, L_i(${time}), \\qquad L_i(${time}) = ${occupancy}`),
    ...overTime(context, asked, true),
  ];
}
