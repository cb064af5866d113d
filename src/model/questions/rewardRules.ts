/** Questions about the mean and the distribution of a reward, and about firings. */
import { bracketed } from '../expression/conditions';
import { spell } from '../expression/tokenize';
import { absorption } from './conditions';
import type { Facts } from './facts';
import type { Rule } from './grammar';
import { phrase, type Phrase } from './phrase';
import { LONG_RUN } from './probabilityRules';

const TOTAL = 'total|accumulated|cumulative';
const BY = 'by|up_to|until|within|in|over|during|after';

const steady = ({ text, words }: Phrase): Phrase => phrase(`steady(${text})`, `the long-run mean of ${words}`);
const at = ({ text, words }: Phrase, time: Phrase): Phrase =>
  phrase(`at(${text}, ${time.text})`, `the mean of ${words} at ${time.words}`);
const accumulated = ({ text, words }: Phrase, time: Phrase): Phrase =>
  phrase(`accumulated(${text}, ${time.text})`, `the mean of ${words}, accumulated from the start until ${time.words}`);
const until = ({ text, words }: Phrase, end: Phrase): Phrase =>
  phrase(`total(${text}, ${end.text})`, `the mean of ${words}, accumulated until ${end.words}`);

export function rewardRules(facts: Facts): Rule[] {
  const rewards = facts.model.rewards.map(({ name }) => phrase(spell(name), name));
  const perTime = facts.isDiscrete ? 'per step' : 'per unit of time';
  const throughput = ({ text, words }: Phrase): Phrase =>
    phrase(`steady(${text})`, `the long-run number of ${words} ${perTime}`);

  /** What an absorbing state earns would make the total infinite, so it ends at absorption. */
  function total(quantity: Phrase): Phrase {
    const end = absorption(facts);
    return end
      ? until(quantity, end)
      : phrase(`total(${quantity.text})`, `the mean of ${quantity.words}, accumulated for ever`);
  }
  const variance = ({ text, words }: Phrase): Phrase | false =>
    !text.includes('rate(') &&
    (facts.states.length === 0 || facts.inEachState(text) !== undefined) &&
    phrase(`steady(${bracketed(text)}^2) - steady(${text})^2`, `the long-run variance of ${words}`);
  const atMostBy = ({ text, words }: Phrase, time: Phrase, level: Phrase): Phrase =>
    phrase(
      `accumulatedCdf(${text}, ${time.text}, ${level.text})`,
      `the probability that ${words}, accumulated until ${time.words}, is at most ${level.words}`,
    );
  const atMost = ({ text, words }: Phrase, level: Phrase): Phrase =>
    phrase(
      `totalCdf(${text}, ${level.text})`,
      `the probability that ${words}, accumulated for ever, is at most ${level.words}`,
    );

  return [
    ['e ( $quantity )', steady],
    [`${LONG_RUN}? mean? $quantity`, steady],
    [`mean ${LONG_RUN} $quantity`, steady],
    [`mean $quantity ${LONG_RUN}`, steady],
    ['variance|var $quantity', variance],
    ['variance|var ( $quantity )', variance],
    ['e ( $quantity ( $time ) )', at],
    ['e ( x|n $instant )', (time) => [facts.stateNumber() ?? []].flat().map((number) => at(number, time))],
    ['e ( $quantity at $time )', at],
    ['e ( $quantity ) at $time', at],
    ['mean? $quantity at|after $time', at],
    ['e ( y ( $time ) )', (time) => rewards.map((reward) => accumulated(reward, time))],
    ['e ( y ( infinity ) )', () => rewards.map(total)],
    [`mean? ${TOTAL} $quantity ${BY}|at $time`, accumulated],
    [`mean? $quantity accumulated|earned ${BY} $time`, accumulated],
    [`mean? ${TOTAL} $quantity`, total],
    [`mean? ${TOTAL}? $quantity accumulated|earned? until|before $condition`, until],
    [
      `time_averaged|time_mean $quantity ${BY} $time`,
      ({ text, words }, time) =>
        phrase(`average(${text}, ${time.text})`, `the mean of ${words}, averaged from the start until ${time.words}`),
    ],
    [
      `peak|highest mean? $quantity ${BY} $time`,
      ({ text, words }, time) =>
        phrase(`peak(${text}, ${time.text})`, `the highest mean of ${words} up to ${time.words}`),
    ],
    ['p ( y ( $time ) <= $number )', (time, level) => rewards.map((reward) => atMostBy(reward, time, level))],
    ['p ( y ( infinity ) <= $number )', (level) => rewards.map((reward) => atMost(reward, level))],
    [`p ( ${TOTAL} $quantity ${BY} $time <= $number )`, atMostBy],
    [`p ( ${TOTAL} $quantity <= $number )`, atMost],
    ['mean? throughput|rate|frequency|flow? $firings', throughput],
    [
      `mean? number|firings|jumps|number_firings|number_jumps $firings ${BY} $time`,
      ({ text, words }, time) =>
        phrase(`accumulated(${text}, ${time.text})`, `the mean number of ${words} up to ${time.words}`),
    ],
  ];
}
