/** The whole grammar of questions for one model. */
import { parsed } from '../expression/conditions';
import { conditions } from './conditions';
import { dependabilityRules } from './dependabilityRules';
import { designRules } from './designRules';
import { distributionRules } from './distributionRules';
import type { Facts } from './facts';
import type { Grammar, Rule } from './grammar';
import { passages } from './passageRules';
import { phrase, type Phrase } from './phrase';
import { LONG_RUN, probabilities, startingIn } from './probabilityRules';
import { queueingRules } from './queueingRules';
import { rewardRules } from './rewardRules';
import { terms } from './terms';

const OPERATORS = { '+': 'plus', '-': 'minus', '*': 'times', '/': 'divided by' };

const asOperand = ({ text }: Phrase): string => (parsed(text)?.type === 'operation' ? `(${text})` : text);
const same = (meaning: Phrase): Phrase => meaning;

const grammars = new WeakMap<Facts, Grammar>();

export function grammarOf(facts: Facts): Grammar {
  const grammar = grammars.get(facts) ?? newGrammar(facts);
  grammars.set(facts, grammar);
  return grammar;
}

function newGrammar(facts: Facts): Grammar {
  const unlessStarted = (start: Phrase, measure: Phrase): Phrase | false =>
    !measure.text.includes('from(') && startingIn(start, measure);
  // The operands are joined as they were typed, so the operators keep their usual precedence.
  const arithmetic = Object.entries(OPERATORS).map(([sign, words]): Rule => [
    `$operand ${sign} $arithmetic`,
    (a, b) => ({
      ...phrase(`${a.text} ${sign} ${b.text}`, `${a.words}, ${words} ${b.words}`),
      value: a.value === undefined ? undefined : b.value,
    }),
  ]);
  return {
    ...terms(facts),
    ...conditions(facts),
    ...probabilities(facts, distributionRules(facts)),
    ...passages(facts),
    basic: {
      rules: [
        ['$probability', same],
        ['$passageQuestion', same],
        ...dependabilityRules(facts),
        ...queueingRules(facts),
        ...rewardRules(facts),
      ],
    },
    measure: {
      rules: [
        ['$basic', same],
        ['$basic $start', (measure, start) => unlessStarted(start, measure)],
        [`${LONG_RUN} , $basic`, (measure) => measure.text.startsWith('steady(') && measure],
        ['$start ,? $basic', unlessStarted],
        [
          '$basic ,? given|if x $instant = $state',
          (measure, time, start) => time.value === 0 && unlessStarted(start, measure),
        ],
      ],
    },
    operand: {
      literal: (source) => /^[\d.]+$/.test(source) && { ...phrase(source, source), value: Number(source) },
      rules: [['$basic', (measure) => phrase(asOperand(measure), measure.words)]],
    },
    arithmetic: { rules: [['$operand', same], ...arithmetic] },
    question: { rules: [['$measure', same], ...designRules(facts)] },
    /** What is tried when the text is no question: a sum of questions, or an event without "P". */
    fragment: {
      rules: [
        ['$event', same],
        ['$arithmetic', (sum) => sum.value === undefined && sum],
      ],
    },
  };
}
