/** Questions about queues. Times come from Little's law, with all the arrivals of the queue. */
import { capitalised } from '../base/notation';
import { chainQueues } from './chainQueues';
import type { Facts } from './facts';
import type { Rule } from './grammar';
import { netQueues, stationQueues } from './netQueues';
import { phrase, type Phrase } from './phrase';
import type { Queue } from './queue';

/** @param isNamed also takes what is a queue only if the question says so. */
export const queuesOf = (facts: Facts, isNamed = false): Queue[] => [
  ...chainQueues(facts, isNamed),
  ...netQueues(facts, isNamed),
  ...stationQueues(facts),
];

export const byLittlesLaw = (jobs: string, arrivals: Phrase, words: string): Phrase => ({
  text: `steady(${jobs}) / steady(${arrivals.text})`,
  words: `${words}, divided by ${arrivals.words} (Little's law)`,
  arcNames: arrivals.arcNames,
});

const JOBS = 'jobs|customers|packets|calls|requests';

const MEASURES: [title: string, patterns: string[], of: (queue: Queue) => Phrase | undefined][] = [
  [
    'response time',
    [
      'mean? response_time|sojourn_time|time_in_system|time_spent_in_system|delay|w',
      'mean time job|customer spends in_system',
    ],
    ({ jobs, arrivals, isPerVisit }) =>
      byLittlesLaw(
        jobs.text,
        arrivals,
        `the mean response time${isPerVisit ? ' of one visit' : ''}: ${jobs.words} on average`,
      ),
  ],
  [
    'waiting time',
    ['mean? waiting_time|time_in_queue|wait|queueing_time|queueing_delay|wq|w_q', 'mean time spent? waiting queue?'],
    ({ waiting, arrivals }) =>
      waiting &&
      byLittlesLaw(waiting.text, arrivals, `the mean wait before service: the mean number waiting ${waiting.words}`),
  ],
  [
    'mean number',
    [`mean number ${JOBS}? in_system|present?`, `mean ${JOBS}`, 'l', 'mean? queue_length'],
    ({ jobs }) => phrase(`steady(${jobs.text})`, `the long-run mean of ${jobs.words}`),
  ],
  [
    'mean number waiting',
    [`mean number ${JOBS}? waiting|in_queue`, 'lq|l_q', 'mean? queue_length'],
    ({ waiting }) => waiting && phrase(`steady(${waiting.text})`, `the mean number of jobs that wait ${waiting.words}`),
  ],
  [
    'throughput',
    ['mean? throughput|effective_arrival_rate'],
    ({ arrivals }) => ({
      ...arrivals,
      text: `steady(${arrivals.text})`,
      words: `the long-run mean of ${arrivals.words}`,
    }),
  ],
  [
    'utilisation',
    ['server? utilisation', 'utilisation each? server|servers'],
    ({ busy }) => busy && phrase(`steady(${busy.text})`, `the share of time that a server is busy, with ${busy.words}`),
  ],
  [
    'busy servers',
    ['mean number busy servers'],
    ({ jobs, waiting }) =>
      waiting &&
      phrase(`steady(${jobs.text} - ${waiting.text})`, `the mean number of jobs in service, ${waiting.words}`),
  ],
  [
    'all servers busy',
    ['probability all|both servers busy'],
    ({ busy }) =>
      busy &&
      phrase(`steady((${busy.text}) >= 1)`, `the long-run probability that no server is idle, with ${busy.words}`),
  ],
  [
    'loss probability',
    [
      'loss|blocking|rejection probability?',
      'probability loss|blocking|rejection',
      'probability arriving? customer|job|arrival turned_away|lost|blocked|rejected',
      `fraction|proportion ${JOBS}|arrivals lost|blocked|rejected`,
      'p ( loss|blocking|blocked|lost )',
    ],
    ({ loss }) => loss && phrase(loss.text, `the long-run probability that ${loss.words}`),
  ],
];

export function queueingRules(facts: Facts): Rule[] {
  return MEASURES.flatMap(([title, patterns, measureOf]) => {
    const readings = (queues: Queue[]): Phrase[] =>
      queues.flatMap((queue) => {
        const measure = measureOf(queue);
        const place = queues.length > 1 && queue.name ? ` at ${queue.name}` : '';
        return measure
          ? { ...measure, words: (place && `${place.trim()}, `) + measure.words, title: capitalised(title) + place }
          : [];
      });
    return patterns.flatMap((pattern): Rule[] => [
      [pattern, () => readings(queuesOf(facts))],
      [`${pattern} at|for? $name`, ({ words }) => readings(queuesOf(facts, true).filter(({ name }) => name === words))],
    ]);
  });
}
