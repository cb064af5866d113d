/** Questions that ask for a probability. */
import { listed } from '../base/notation';
import { bracketed, not } from '../expression/conditions';
import { spell } from '../expression/tokenize';
import { absorption, compared, COMPARISONS, downConditions, negated } from './conditions';
import type { Facts } from './facts';
import type { Grammar, Rule } from './grammar';
import { phrase, type Observation, type Phrase } from './phrase';

export const LONG_RUN = 'long_run|long_term|steady|stationary|limiting|equilibrium';
export const REACH = 'reach|reaches|reaching|reached|hit|hits|hitting|visit|visits|visiting|enter|enters|entering';
const ENDING = 'absorption|absorbed|ending|ends|end';

export const startingIn = ({ states: [name] = [] }: Phrase, question: Phrase): Phrase => ({
  ...question,
  text: `from(${spell(name)}, ${question.text})`,
  words: `${question.words}, starting in ${name}`,
});

const valueOf = ({ time }: Observation): number => time.value ?? NaN;
const described = (observations: Observation[]): string =>
  listed(observations.map(({ condition, time }) => `${condition.words} at ${time.words}`));

function observed(observations: Observation[]): Phrase {
  return { text: joint(observations), words: described(observations), observations };
}

function joint(observations: Observation[]): string {
  const parts = observations
    .toSorted((a, b) => valueOf(a) - valueOf(b))
    .map(({ condition, time }) => `${condition.text}, ${time.text}`);
  return `${parts.length > 1 ? 'path' : 'at'}(${parts.join(', ')})`;
}

/**
 * If the earliest observation of all is a given state, the chain is started there. By the Markov property that is
 * right even where the model's own start makes the state impossible at that time.
 */
function conditional(asked: Observation[], given: Observation[]): string {
  const [first, ...later] = given.toSorted((a, b) => valueOf(a) - valueOf(b));
  const { states = [] } = first.condition;
  const ratio = (wanted: Observation[], known: Observation[]): string =>
    known.length > 0 ? `${joint([...known, ...wanted])} / ${joint(known)}` : joint(wanted);
  if (states.length !== 1 || asked.some((each) => valueOf(each) < valueOf(first))) return ratio(asked, given);
  const shifted = ({ condition, time }: Observation): Observation => {
    if (first.time.text === '0') return { condition, time };
    const value = (time.value ?? NaN) - valueOf(first);
    const areWhole = /^\d+$/.test(time.text + first.time.text);
    const text = areWhole ? String(value) : `${bracketed(time.text)} - ${bracketed(first.time.text)}`;
    return { condition, time: { ...time, text, value } };
  };
  return `from(${spell(states[0])}, ${ratio(asked.map(shifted), later.map(shifted))})`;
}

const that = (text: string, words: string, title?: string): Phrase =>
  phrase(text, `the probability that ${words}`, title);
const inTheLongRun = ({ text, words, title }: Phrase): Phrase =>
  phrase(`steady(${text})`, `the long-run probability that ${words}`, title);
const ever = ({ text, words }: Phrase): Phrase => that(`reach(${text})`, `${words} at some time, the start included`);
const within = ({ text, words }: Phrase, time: Phrase): Phrase =>
  that(`reach(${text}, ${time.text})`, `${words} at some time up to ${time.words}`);
const never = ({ text, words, title }: Phrase, time: Phrase): Phrase =>
  that(`1 - reach(${text}, ${time.text})`, `up to ${time.words} it never happens that ${words}`, title);
const before = (first: Phrase, second: Phrase, time?: Phrase): Phrase =>
  that(
    `until(${not(second.text)}, ${first.text}${time ? `, ${time.text}` : ''})`,
    `${first.words} before ${second.words}${time ? `, and by ${time.words}` : ''}`,
  );

/** @param otherEvents are further rules for what stands inside P(…). */
export function probabilities(facts: Facts, otherEvents: Rule[]): Grammar {
  const one = (condition: Phrase, time: Phrase): Phrase => observed([{ condition, time }]);
  const ofObservations = ({ text, words }: Phrase): Phrase => that(text, words);

  /** In "absorption in 6", the 6 is a state if there is such an absorbing state. */
  const namesAnEnd = (condition: Phrase, { isBare, text }: Phrase): boolean =>
    Boolean(isBare) && facts.absorbing.includes(text) && condition.text === absorption(facts)?.text;

  /** In discrete time, what comes before a step does not include it. */
  function beforeTime(condition: Phrase, time: Phrase): Phrase {
    if (!facts.isDiscrete) return within(condition, time);
    const text = /^\d+$/.test(time.text) ? String(Number(time.text) - 1) : `${bracketed(time.text)} - 1`;
    return within(condition, phrase(text, `step ${text}`));
  }

  /** In a chain with absorbing states, the long run of any other state is 0, which is seldom what is asked. */
  function untimed(condition: Phrase): Phrase[] {
    if (facts.absorbing.length === 0) return [inTheLongRun(condition)];
    const isFinal = condition.states?.every((name) => facts.absorbing.includes(name));
    return isFinal
      ? [that(`reach(${condition.text})`, `in the end ${condition.words}`)]
      : [ever(condition), inTheLongRun(condition)];
  }

  const givenObserved = (asked: Phrase, given: Phrase): Phrase =>
    that(conditional(asked.observations ?? [], given.observations ?? []), `${asked.words}, given that ${given.words}`);

  function givenUntimed(asked: Phrase, given: Phrase): Phrase[] {
    if (given.states?.length !== 1)
      return [
        phrase(
          `steady(${bracketed(asked.text)} && ${bracketed(given.text)}) / steady(${given.text})`,
          `the long-run probability that ${asked.words}, given that ${given.words}`,
        ),
      ];
    const next = facts.isDiscrete ? [that(`at(${asked.text}, 1)`, `${asked.words} after one step`)] : [];
    return [...next, ...untimed(asked)].map((question) => startingIn(given, question));
  }

  const comparisons = COMPARISONS.slice(1).map(([signs, operator, test]): Rule => [
    `x|n $instant ${signs} $number`,
    (time, level) => {
      const { numbers } = facts;
      const number = facts.stateNumber();
      if (!numbers || !number) return undefined;
      const condition = /\p{L}/u.test(level.text)
        ? compared(number, operator, level)
        : facts.statesWhere((_, i) => test(numbers[i], level.value ?? NaN));
      return condition && one(condition, time);
    },
  ]);

  return {
    observation: {
      rules: [
        ['x|n $instant =|in $condition', (time, condition) => one(condition, time)],
        ['x|n $instant != $state', (time, state) => one(negated(facts, state), time)],
        ['$condition after|on $time from_now|later?', one],
        [
          '$condition at|in $time from_now|later?',
          (condition, time) => !namesAnEnd(condition, time) && one(condition, time),
        ],
        ['$condition $day', one],
        ...COMPARISONS.map(([signs, operator]): Rule => [
          `$quantity ( $time ) ${signs} $number`,
          (quantity, time, level) =>
            quantity.text !== facts.stateNumber()?.text &&
            !facts.countsFirings(quantity.text) &&
            one(compared(quantity, operator, level), time),
        ]),
        ...comparisons,
      ],
    },
    observations: {
      rules: [
        ['$observation', (observation) => observation],
        [
          '$observation ,|and|,_and $observations',
          (a, b) => observed([...(a.observations ?? []), ...(b.observations ?? [])]),
        ],
      ],
    },
    /** What stands inside P(…), as its probability. */
    event: {
      rules: [
        ...otherEvents,
        ['$condition', untimed],
        [`$condition ${LONG_RUN}`, inTheLongRun],
        ['x ( infinity ) = $condition', inTheLongRun],
        ['$observations', ofObservations],
        ['$observations ,? given|if $observations', givenObserved],
        ['$condition given $condition', givenUntimed],
        ['no failure by|within|in|until $time', (time) => downConditions(facts).map((down) => never(down, time))],
        [`ever|eventually ${REACH}? $condition`, ever],
        [`${REACH} $condition ever|eventually?`, ever],
        [
          `eventually? ${ENDING} up|at? $state`,
          (state) => facts.absorbing.includes(state.states?.[0] ?? '') && untimed(state),
        ],
        [
          `never ${REACH}? $condition`,
          ({ text, words }) => phrase(`1 - reach(${text})`, `the probability that it never happens that ${words}`),
        ],
        [`${REACH}? $condition by|within $time`, within],
        [
          `${REACH} $condition in|after $time`,
          (condition, time) => [within(condition, time), ofObservations(one(condition, time))],
        ],
        [
          `${REACH}? $condition before $time`,
          (condition, time) => !facts.names.has(time.text) && beforeTime(condition, time),
        ],
        // "It fails in 10 hours" mostly means within them.
        [
          '$condition in $time',
          (condition, time) => !facts.isDiscrete && !namesAnEnd(condition, time) && within(condition, time),
        ],
        ['failure|fails|failing after $time', (time) => downConditions(facts).map((down) => within(down, time))],
        [`not|never ${REACH} $condition by|within|in $time`, never],
        [
          'lasts|lasting more_than|longer_than $time',
          (time) => [absorption(facts) ?? []].flat().map((end) => never(end, time)),
        ],
        [
          'go|goes|going|moving from $state to $condition in|after $time',
          (state, condition, time) => startingIn(state, ofObservations(one(condition, time))),
        ],
        ['$race', (race) => race],
        [
          '$condition until $condition',
          (a, b) => that(`until(${a.text}, ${b.text})`, `${a.words} at all times until ${b.words}`),
        ],
        [
          '$event ,? given|if x $instant = $state',
          (event, time, state) =>
            time.value === 0 &&
            !event.text.startsWith('from(') &&
            !/^(at|path)\(/.test(event.text) &&
            startingIn(state, event),
        ],
        ['$event $start', (event, state) => !event.text.startsWith('from(') && startingIn(state, event)],
      ],
    },
    race: {
      rules: [
        [`${REACH}? $condition before ${REACH}? $condition`, (a, b) => before(a, b)],
        [`${REACH}? $condition before ${REACH}? $condition ,|and? by|within $time`, before],
        [`${REACH}? $condition without ${REACH}? $condition`, (a, b) => before(a, b)],
      ],
    },
    start: {
      rules: [
        [',? if|given|when? start|starts|starting|started|beginning|initially from|at|with? $state', (state) => state],
        [',? from $state', (state) => state],
      ],
    },
    probability: {
      rules: [
        ['p ( $event )', (event) => event],
        ['probability to? $event', (event) => event],
        ['probability ( $event )', (event) => event],
        ['given|if $observations ,? probability $observations', (given, asked) => givenObserved(asked, given)],
        ['$race', (race) => race],
        [
          'ruin|extinction probability',
          () => facts.absorbing.includes('0') && untimed(facts.inStates(['0']) as Phrase),
        ],
        [
          'absorption probability|probabilities',
          () =>
            facts.absorbing.flatMap((name) =>
              untimed(facts.inStates([name]) as Phrase).map((each) => ({ ...each, title: `Absorption in ${name}` })),
            ),
        ],
        [`${LONG_RUN} probability $condition`, inTheLongRun],
        [
          `${LONG_RUN}? fraction|proportion|share ${facts.isDiscrete ? 'time|days|steps' : 'time'} spent? $condition`,
          inTheLongRun,
        ],
        ['pi $condition', inTheLongRun],
        ['p $state', (state) => facts.numbers && untimed(state)],
        ['pi|p $condition ( $time )', (condition, time) => ofObservations(one(condition, time))],
      ],
    },
  };
}
