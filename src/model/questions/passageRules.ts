/** Questions about the time until a condition holds, and about stays in it. */
import { nodesOfType } from '../document/model';
import { bracketed } from '../expression/conditions';
import { spell } from '../expression/tokenize';
import { absorption, downConditions, showsFailures } from './conditions';
import type { Facts } from './facts';
import type { Grammar, Rule } from './grammar';
import { flowThrough } from './netQueues';
import { phrase, type Phrase } from './phrase';
import { REACH, startingIn } from './probabilityRules';
import { byLittlesLaw } from './queueingRules';

const TIMES = 'time|passage_time|hitting_time|first_passage_time';
const STEPS = ['steps', 'transitions', 'plays', 'bets', 'rounds', 'games', 'days']
  .map((noun) => `${noun}|number_${noun}`)
  .join('|');
const UNTIL = `to|until|till|before ${REACH}|get_to|go_to? first?`;

export function passages(facts: Facts): Grammar {
  const time = facts.isDiscrete ? 'number of steps' : 'time';
  // In continuous time, a number of jumps is not a time.
  const duration = facts.isDiscrete ? `${TIMES}|${STEPS}` : TIMES;

  /** In discrete time a step that stays in the state is a return too, as the textbooks have it. */
  const returnTime = (state: Phrase): Phrase | false =>
    !facts.canBeAbsorbedFrom(state.states?.[0] ?? '') &&
    phrase(
      `1 / from(${spell(state.states?.[0] ?? '')}, ${facts.isDiscrete ? 'steady' : 'frequency'}(${state.text}))`,
      `the mean ${time} from one ${facts.isDiscrete ? 'visit' : 'entry'} to ${state.states?.[0]} to the next`,
    );

  /** A statistic of a passage time. The start, if there is one, is the passage's only observation. */
  function statistic(passage: Phrase, call: (target: string) => string, name: string): Phrase {
    const start = passage.observations?.[0].condition;
    const question = phrase(
      call(passage.text),
      `the ${name} ${time} until ${passage.words}`,
      passage.title && `Time, ${passage.title}`,
    );
    return start ? startingIn(start, question) : question;
  }
  const startsInTarget = ({ states, observations }: Phrase): boolean =>
    states?.includes(observations?.[0].condition.states?.[0] as string) ?? false;
  const mean = (passage: Phrase): Phrase[] => [
    ...(startsInTarget(passage) && passage.states?.length === 1 ? [returnTime(passage) || []].flat() : []),
    statistic(passage, (target) => `timeTo(${target})`, 'mean'),
  ];
  const variance = (passage: Phrase): Phrase =>
    statistic(passage, (target) => `timeVariance(${target})`, 'variance of the');
  const quantile = (level: string, passage: Phrase, name = `${level} quantile of the`): Phrase =>
    statistic(passage, (target) => `timeQuantile(${target}, ${level})`, name);
  function endsBy(passage: Phrase, limit: Phrase, complement: string, relation: string): Phrase {
    const question = statistic(
      passage,
      (target) => `${complement}reach(${target}, ${limit.text})`,
      'probability that the',
    );
    return { ...question, words: `${question.words}, is ${relation} ${limit.text}` };
  }
  const passageFrom = (start: Phrase, target: Phrase): Phrase => ({
    ...target,
    observations: [{ condition: start, time: start }],
  });

  const visits = ({ text, words }: Phrase): Phrase =>
    facts.isDiscrete
      ? phrase(`total(${text})`, `the mean number of steps at which ${words}, step 0 included`)
      : phrase(`visits(${text})`, `the mean number of separate stays in which ${words}, one at the start included`);
  const stay = ({ text, words }: Phrase): Phrase =>
    phrase(`sojourn(${text})`, `the mean length of one stay in which ${words}`, 'Mean stay');
  const spent = ({ text, words }: Phrase): Phrase =>
    phrase(`total(${text})`, `the mean total ${time} for which ${words}`, 'Total time');

  function tokenTime({ text, words, states = [] }: Phrase): Phrase | undefined {
    const flow = flowThrough(
      facts,
      nodesOfType(facts.model, 'place').filter(({ name }) => states.includes(name)),
    );
    return flow && byLittlesLaw(text, flow, `the mean time that a token stays in ${words}: the mean number there`);
  }

  const rules: Rule[] = [
    ['mean $passage', mean],
    ['e ( $passage )', mean],
    [
      'e ( $passage given x $instant = $state )',
      (passage, at, start) => at.value === 0 && !passage.observations && mean(passageFrom(start, passage)),
    ],
    ['$passage', mean],
    ['p ( $passage <= $time )', (passage, limit) => endsBy(passage, limit, '', 'at most')],
    ['p ( $passage > $time )', (passage, limit) => endsBy(passage, limit, '1 - ', 'more than')],
    ['mtta', () => [absorption(facts) ?? []].flat().flatMap(mean)],
    ['variance|var $passage', variance],
    ['variance|var ( $passage )', variance],
    [
      'standard_deviation|sd|std $passage',
      (passage) => statistic(passage, (target) => `sqrt(timeVariance(${target}))`, 'standard deviation of the'),
    ],
    ['median $passage', (passage) => quantile('0.5', passage, 'median')],
    ['$number quantile $passage', ({ text }, passage) => quantile(text, passage)],
    [
      '$number th|st|nd|rd? percentile $passage',
      ({ text, value = NaN }, passage) =>
        /^[\d.]+$/.test(text) && quantile(String(Number((value / 100).toPrecision(12))), passage),
    ],
    [
      'mean $passage ,? given|if it_happens|reached|finite',
      (passage) => {
        const question = statistic(passage, (target) => `timeIfReached(${target})`, 'mean');
        return { ...question, words: `${question.words}, given that this happens` };
      },
    ],
    ['mean? return|recurrence time to|for? $state', returnTime],
    [`mean? ${duration} to|until return|returning to $state`, returnTime],
    [
      'mean? time between entries|visits? to|into? $condition',
      ({ text, words }) =>
        phrase(`1 / frequency(${text})`, `the mean ${time} from one start of a stay in which ${words} to the next`),
    ],
    ['mean? number? visits to $condition', visits],
    [
      'mean? number? visits to $condition by|within|during|in first? $time',
      ({ text, words }, end) =>
        facts.isDiscrete && [
          phrase(
            `accumulated(${text}, ${bracketed(end.text)} + 1) - at(${text}, 0)`,
            `the mean number of steps at which ${words}, from step 1 up to ${end.words}`,
          ),
          phrase(
            `accumulated(${text}, ${end.text})`,
            `the mean number of steps at which ${words}, from step 0 and before ${end.words}`,
          ),
        ],
    ],
    ['mean? holding|sojourn time $condition', (condition) => condition.states && stay(condition)],
    ['mean? length? stay $condition', stay],
    [
      `mean ${duration} spent? $condition by|within|during|over|up_to|in $time`,
      ({ text, words }, end) =>
        phrase(`accumulated(${text}, ${end.text})`, `the mean ${time} for which ${words}, before ${end.words}`),
    ],
    [`mean? total ${duration} spent? $condition`, spent],
    [
      `mean? ${duration} spent? in $condition`,
      (condition) =>
        condition.states && (facts.absorbing.length > 0 ? [spent(condition), stay(condition)] : stay(condition)),
    ],
    ['mean? time spent? in $places', tokenTime],
    [
      `mean? total? ${duration} spent? in $condition before|until $condition`,
      (a, b) => phrase(`total(${a.text}, ${b.text})`, `the mean total ${time} for which ${a.words}, until ${b.words}`),
    ],
    [
      'frequency|how_often $condition',
      ({ text, words }) => phrase(`frequency(${text})`, `the long-run rate at which it becomes so that ${words}`),
    ],
  ];

  return {
    /** A random time, as the condition that ends it. */
    passage: {
      rules: [
        [`${duration}|how_long ${UNTIL} $condition`, (target) => target],
        [`${duration}|how_long to_go|to_get? from $state ${UNTIL} $condition`, passageFrom],
        [`how_many ${duration} on? mean? take? ${UNTIL} $condition`, (target) => target],
        ['duration|length|absorption_time', () => absorption(facts)],
        ['t', () => absorption(facts) ?? (showsFailures(facts) && downConditions(facts))],
        ['t $state', (target) => target],
        ['lifetime|life|failure_time', () => downConditions(facts)],
      ],
    },
    passageQuestion: { rules },
  };
}
