/** Questions on the distribution of the time of one visit to a station. */
import { capitalised } from '../base/notation';
import { nodesOfType } from '../document/model';
import { spell } from '../expression/tokenize';
import type { Facts } from './facts';
import type { Rule } from './grammar';
import { phrase, type Phrase } from './phrase';

const TIMES = [
  { call: 'wait', noun: 'waiting time', names: 'wait|waiting_time|time_in_queue|queueing_time|wq|w_q' },
  { call: 'response', noun: 'response time', names: 'response|response_time|sojourn_time' },
];
const ABOVE = '>|exceeds|above|more_than|longer_than';
const AT_MOST = '<=|at_most|within';

export function visitRules(facts: Facts): Rule[] {
  const stations = nodesOfType(facts.model, 'station');
  return TIMES.flatMap(({ call, noun, names }) => {
    /** A rule for every station, and one for a station that is named where the pattern has an @. */
    function rules(
      pattern: string,
      ask: (station: string, ...slots: Phrase[]) => [text: string, words: string] | false,
    ): Rule[] {
      const readings = (slots: Phrase[], wanted?: string): Phrase[] =>
        stations.flatMap(({ name, discipline }) => {
          // Under the other orders of service, every job is served from its arrival.
          const asked = (wanted ?? name) === name && !(discipline && call === 'wait') && ask(spell(name), ...slots);
          const place = stations.length > 1 ? ` at ${name}` : '';
          return asked
            ? phrase(asked[0], `${asked[1]}, for one visit to ${name} in the long run`, capitalised(noun) + place)
            : [];
        });
      const position = pattern.split('@')[0].split('$').length - 1;
      return [
        [pattern.replace(' @', ''), (...slots) => readings(slots)],
        [
          pattern.replace('@', 'at|for? $name'),
          (...slots) => readings(slots.toSpliced(position, 1), slots[position].words),
        ],
      ];
    }
    const cdf =
      (isAbove: boolean) =>
      (station: string, { text }: Phrase = phrase('0', '0')): [string, string] => [
        `${isAbove ? '1 - ' : ''}${call}Cdf(${station}, ${text})`,
        `the probability that the ${noun} is ${isAbove ? 'more than' : 'at most'} ${text}`,
      ];
    const quantile = (station: string, level: string): [string, string] => [
      `${call}Quantile(${station}, ${level})`,
      `the ${level} quantile of the ${noun}`,
    ];
    const chances = (event: string, isAbove: boolean): Rule[] =>
      [`p ( ${event} )`, `probability ${event}`].flatMap((pattern) => rules(pattern, cdf(isAbove)));
    return stations.length === 0
      ? []
      : [
          ...chances(`${names} @ ${ABOVE} $time`, true),
          ...chances(`${names} @ ${AT_MOST} $time`, false),
          ...(call === 'wait'
            ? [...chances('wait|waiting @', true), ...chances(`job|customer|caller waits @ ${ABOVE} $time`, true)]
            : []),
          ...rules(`median ${names} @`, (station) => quantile(station, '0.5')),
          ...rules(`$number quantile ${names} @`, (station, { text }) => quantile(station, text)),
          ...rules(
            `$number th|st|nd|rd? percentile ${names} @`,
            (station, { text, value = NaN }) =>
              /^[\d.]+$/.test(text) && quantile(station, String(Number((value / 100).toPrecision(12)))),
          ),
        ];
  });
}
