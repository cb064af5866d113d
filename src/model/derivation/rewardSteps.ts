import { Ratio } from '../algebra/ratio';
import { ProblemList } from '../base/problem';
import { texText } from '../base/tex';
import { parse } from '../expression/parse';
import { walk, type Expression } from '../expression/syntax';
import { checkMeasure } from '../measures/measureSet';
import type { Sheet } from './context';
import { equations, say, type Block, type Equation } from './step';

const LONGEST_LINE = 150;

/** `name = Σ rᵢπᵢ`, then with the numbers filled in, and then its value. */
export function weighted(sheet: Sheet, name: string, reward: Ratio[]): Equation {
  const pi = sheet.longRun();
  const mean = Ratio.sum(
    sheet.chain.ring,
    reward.map((amount, state) => amount.times(pi[state])),
  );
  const filled = pi.every(({ fraction }) => fraction)
    ? [sheet.combination(reward, (i) => sheet.value(pi[i]), ' \\times ')]
    : [];
  const sides = [...new Set([sheet.combination(reward, (i) => sheet.pi(i)), ...filled])].filter(
    (side) => side !== sheet.value(mean),
  );
  const all = [...sides, sheet.result(mean)];
  return {
    tex:
      all.join().length > LONGEST_LINE
        ? `\\begin{aligned} ${name} &= ${all.join(' \\\\ &= ')} \\end{aligned}`
        : [name, ...all].join(' = '),
    elements: sheet.states.filter((state) => !reward[state].isZero).flatMap((state) => sheet.nodesOf(state)),
  };
}

/** The model's rewards, and all else that its measures take the long-run mean of, by their texts. */
export function meansAskedFor({ scope }: Pick<Sheet, 'scope'>): Map<string, Expression> {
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

export function rewards(sheet: Sheet): Block[] {
  return [
    say(
      'A long-run mean weighs the reward in each state by the probability of that state. A condition is a reward of 1 where it holds.',
    ),
    equations('E[r] = \\sum_i r_i \\, \\pi_i'),
    equations(
      ...[...meansAskedFor(sheet)].map(([text, reward]) =>
        weighted(sheet, `E[${texText(text)}]`, sheet.solver.reward(reward)),
      ),
    ),
  ];
}
