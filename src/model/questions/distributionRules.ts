/** Questions about the distribution of an accumulated reward. */
import { displayExpression } from '../base/notation';
import { bracketed } from '../expression/conditions';
import { spell } from '../expression/tokenize';
import { COMPARISONS } from './conditions';
import type { Facts } from './facts';
import type { Rule } from './grammar';
import { phrase, type Phrase } from './phrase';
import { BY, TOTAL } from './rewardRules';

/** A distribution function counts the level itself, so a strict comparison is made just below it. */
const justBelow = ({ text, value = 0 }: Phrase): string =>
  value === 0 ? `${text} - 1e-12` : `${bracketed(text)}*(1 ${value > 0 ? '-' : '+'} 1e-9)`;

/** What stands inside P(…), as its probability. */
export function distributionRules(facts: Facts): Rule[] {
  const rewards = facts.model.rewards.map(({ name }) => phrase(spell(name), name));
  // "More than 3 jobs within an hour" is about the number at some time, and never about its integral.
  const isEarned = ({ text }: Phrase): boolean => text !== facts.stateNumber()?.text;
  return COMPARISONS.slice(2).flatMap(([signs, operator]): Rule[] => {
    function chance({ text, words }: Phrase, level: Phrase, time?: Phrase): Phrase {
      const bound = operator === '<' || operator === '>=' ? justBelow(level) : level.text;
      const call = time ? `accumulatedCdf(${text}, ${time.text}, ${bound})` : `totalCdf(${text}, ${bound})`;
      return phrase(
        operator.startsWith('>') ? `1 - ${call}` : call,
        `the probability that ${words}, accumulated ${time ? `until ${time.words}` : 'for ever'}, is ${displayExpression(operator)} ${level.words}`,
      );
    }
    const comparison = `${signs} $number`;
    return [
      [`y ( $time ) ${comparison}`, (time, level) => rewards.map((reward) => chance(reward, level, time))],
      [`y ( infinity ) ${comparison}`, (level) => rewards.map((reward) => chance(reward, level))],
      [`${TOTAL} $quantity ${BY}|at $time ${comparison}`, (quantity, time, level) => chance(quantity, level, time)],
      [`${TOTAL} $quantity ${comparison} ${BY}|at $time`, chance],
      [`${TOTAL} $quantity ${comparison}`, (quantity, level) => chance(quantity, level)],
      [`$reward ${BY} $time ${comparison}`, (reward, time, level) => isEarned(reward) && chance(reward, level, time)],
      [`$reward ${comparison} ${BY} $time`, (reward, level, time) => isEarned(reward) && chance(reward, level, time)],
      [
        `$reward ${comparison} at $time`,
        (reward, level, time) => facts.countsFirings(reward.text) && chance(reward, level, time),
      ],
    ];
  });
}
