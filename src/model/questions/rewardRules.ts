/** Questions about the mean of a reward, and about firings. */
import { listed } from '../base/notation';
import { nameOf } from '../document/elements';
import { bracketed } from '../expression/conditions';
import { spell } from '../expression/tokenize';
import { unitsInAYear } from '../measures/dependability';
import { absorption, downConditions } from './conditions';
import type { Facts } from './facts';
import { flowAlong } from './flow';
import type { Rule } from './grammar';
import { phrase, type Phrase } from './phrase';
import { LONG_RUN } from './probabilityRules';

export const TOTAL = 'total|accumulated|cumulative';
export const BY = 'by|up_to|until|within|in|over|during|after';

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
    !facts.countsFirings(text) &&
    (facts.states.length === 0 || facts.inEachState(text) !== undefined) &&
    phrase(`steady(${bracketed(text)}^2) - steady(${text})^2`, `the long-run variance of ${words}`);

  function perUnit(reward: Phrase, { words, value = NaN }: Phrase): Phrase | false {
    const factor = (unitsInAYear(facts.model.timeUnit) ?? NaN) / value;
    const text = `steady(${reward.text})${factor === 1 ? '' : factor > 1 ? ` * ${factor}` : ` / ${1 / factor}`}`;
    return factor > 0 && phrase(text, `the long-run mean of ${reward.words} per ${words}`);
  }

  /** The jumps from an up state to a down state. */
  function failures({ text, title }: Phrase): Phrase[] {
    const down = facts.statesWhere((_, i) => Boolean(facts.inEachState(text)?.[i]))?.states;
    const isDown = (id: string): boolean | undefined => down?.includes(nameOf(facts.model, id));
    const arcs = facts.model.arcs.filter(({ from, to }) => !isDown(from) && isDown(to));
    return arcs.length > 0
      ? [{ ...flowAlong(facts.model, arcs, 'fail'), words: `jumps into ${listed(down ?? [])}`, title }]
      : [];
  }
  const countBy = ({ text, words, ...rest }: Phrase, time: Phrase): Phrase => ({
    ...rest,
    ...phrase(`accumulated(${text}, ${time.text})`, `the mean number of ${words} up to ${time.words}`),
  });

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
    ['mean $reward over|during|within|in $time', accumulated],
    [`${LONG_RUN}? mean? $reward per $unit`, perUnit],
    [`${LONG_RUN}? mean? $reward per step|unit_time|time_unit`, steady],
    [
      `mean? total? downtime ${BY} $time`,
      (time) =>
        downConditions(facts).map(({ text, words }) =>
          phrase(`accumulated(${text}, ${time.text})`, `the mean time for which ${words}, until ${time.words}`),
        ),
    ],
    [
      `mean? number failures ${BY} $time`,
      (time) =>
        downConditions(facts)
          .flatMap(failures)
          .map((each) => countBy(each, time)),
    ],
    ['mean? throughput|rate|frequency|flow? $firings', throughput],
    [`mean? number|firings|jumps|number_firings|number_jumps $firings ${BY} $time`, countBy],
  ];
}
