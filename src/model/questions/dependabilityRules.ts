/** Questions about reliability and availability. Each says in which states it takes the system to be up. */
import { hasBuiltInUp } from '../document/model';
import { DEPENDABILITY } from '../measures/dependability';
import { negated, upConditions } from './conditions';
import type { Facts } from './facts';
import type { Rule } from './grammar';
import { phrase, type Phrase } from './phrase';
import { LONG_RUN } from './probabilityRules';

type Measure = [patterns: string[], title: string, words: string, expression: (up: string, time: string) => string];

const timed = (letter: string, name: string): string[] => [
  `${letter}|${name} ( $time )`,
  `${name} at|for|after|over|by $time`,
  `${name} ${letter} ( $time )`,
];

/** In the words, `@` stands for the time. */
const MEASURES: Measure[] = [
  [
    [`${LONG_RUN}? availability`, 'a ( infinity )'],
    'Availability',
    'the long-run probability that the system is up',
    DEPENDABILITY.availability,
  ],
  [
    [`${LONG_RUN}? unavailability`],
    'Unavailability',
    'the long-run probability that the system is down',
    (up) => `1 - ${DEPENDABILITY.availability(up)}`,
  ],
  [
    ['a|availability ( $time )', 'instantaneous|point? availability at|after $time'],
    'A(t)',
    'the probability that the system is up at @',
    DEPENDABILITY.availabilityAt,
  ],
  [
    ['interval|mean availability over|to|up_to|until|for $time'],
    'Interval availability',
    'the mean share of the time until @ for which the system is up',
    DEPENDABILITY.intervalAvailability,
  ],
  [
    ['mean? annual|yearly? downtime per_year|year?'],
    'Downtime a year (min)',
    'the minutes in a year for which the system is down',
    DEPENDABILITY.downtime,
  ],
  [
    [
      ...timed('r', 'reliability'),
      'probability survives|surviving|survival by|within|in|for|until? $time without_failure|without_failing?',
    ],
    'R(t)',
    'the probability that the system does not fail up to @',
    DEPENDABILITY.reliability,
  ],
  [
    timed('f', 'unreliability'),
    'F(t)',
    'the probability that the system has failed at least once by @',
    DEPENDABILITY.unreliability,
  ],
  [
    ['mut|mean_up_time'],
    'Mean up time',
    'the mean length of one stay in which the system is up',
    (up) => `sojourn(${up})`,
  ],
  [['mttf|mttff'], 'MTTF', 'the mean time until the system first fails', DEPENDABILITY.mttf],
  [
    ['mttr|mdt|mean_time_to_repair|mean_repair_time|mean_down_time'],
    'MTTR',
    'the mean length of one stay in which the system is down',
    DEPENDABILITY.mttr,
  ],
  [
    ['mtbf|mean_time_between_failures'],
    'MTBF',
    'the long-run mean time from one failure of the system to the next',
    DEPENDABILITY.mtbf,
  ],
  [
    ['failure_frequency|frequency_failures'],
    'Failure frequency',
    'the long-run rate at which the system fails',
    DEPENDABILITY.frequency,
  ],
  [
    [...timed('h', 'hazard'), 'hazard_rate at $time'],
    'h(t)',
    'the rate of a first failure at @, given none before',
    DEPENDABILITY.hazard,
  ],
  [
    timed('m', 'maintainability'),
    'M(t)',
    'the probability that the system, once down, is up again within @',
    DEPENDABILITY.maintainability,
  ],
];

const WHEN = ',? with|if|when|where?';

export function dependabilityRules(facts: Facts): Rule[] {
  const { model } = facts;
  const { unsafe } = model.dependability;
  const rules = MEASURES.flatMap(([patterns, title, words, expression]) =>
    patterns.flatMap((pattern): Rule[] => {
      const reading = (up: Phrase, time?: Phrase): Phrase =>
        phrase(
          expression(up.text, time?.text ?? ''),
          words.replace('@', () => time?.words ?? '') + (up.text === 'up' ? '' : ` ("up" means that ${up.words})`),
          up.title && `${title.replace('(t)', () => `(${time?.text})`)}, ${up.title}`,
        );
      const withLast =
        (up: (last: Phrase) => Phrase | false) =>
        (...slots: Phrase[]): Phrase | false => {
          const condition = up(slots[slots.length - 1]);
          return condition && reading(condition, slots.at(-2));
        };
      return [
        [pattern, (time) => upConditions(facts).map((up) => reading(up, time))],
        [`${pattern} ${WHEN} up when|=? $condition`, withLast((up) => up)],
        [`${pattern} ${WHEN} down|failed when|=? $condition`, withLast((down) => negated(facts, down))],
        [
          `${pattern} for? $holder`,
          withLast(({ text, words: name }) => hasBuiltInUp(model) && phrase(text, `${name} works`)),
        ],
      ];
    }),
  );
  const safety = (time: Phrase, condition: Phrase): Phrase =>
    phrase(
      DEPENDABILITY.safety(condition.text, time.text),
      `the probability that up to ${time.words} it never happens that ${condition.words}`,
    );
  return [
    ...rules,
    ...timed('s', 'safety').flatMap((pattern): Rule[] => [
      [pattern, (time) => unsafe.trim() !== '' && safety(time, phrase(unsafe, unsafe))],
      [`${pattern} ${WHEN} unsafe when|=? $condition`, safety],
    ]),
  ];
}
