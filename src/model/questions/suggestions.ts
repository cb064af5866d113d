/** The questions that fit a model, and a search among them. */
import { namedAfter } from '../document/elements';
import { hasBuiltInUp, nodesOfType } from '../document/model';
import { spell } from '../expression/tokenize';
import { showsFailures } from './conditions';
import type { Facts } from './facts';
import { queuesOf } from './queueingRules';
import { readingsOf } from './read';
import { firstTime } from './terms';
import { wordsOf } from './words';

const MAX_SUGGESTIONS = 6;

export interface Suggestion {
  /** As it would be typed. */
  question: string;
  /** What it asks for, where the question is in symbols. */
  topic: string;
}

type Entry = [question: string, topic?: string, keywords?: string];

/** A name as a question writes it. */
export const written = (name: string): string => (/^[\p{L}\p{N}_]+$/u.test(name) ? name : spell(name));

/** The usual questions of the model come first. The rest are found by a search, and the unlikely only if nothing else fits as well. */
function catalogue(facts: Facts, mentioned: (name: string) => boolean): Record<'usual' | 'rest' | 'unlikely', Entry[]> {
  const { model, states, start, absorbing, isDiscrete } = facts;
  const pick = (names: string[]): string | undefined => {
    const name = names.find(mentioned) ?? names.at(0);
    return name === undefined ? undefined : written(name);
  };
  const namesOf = (elements: { name: string }[]): string[] => elements.map(({ name }) => name).filter(Boolean);

  const [first, other] = [
    start && written(start.name),
    pick(namesOf(states.filter((state) => state !== start)).reverse()),
  ];
  const places = nodesOfType(model, 'place');
  const holder = pick(
    namesOf([...(places.length > 0 ? queuesOf(facts) : []), ...places, ...nodesOfType(model, 'station')]),
  );
  const [reward, firing] = [model.rewards, namedAfter(model, 'rate')].map((elements) => pick(namesOf(elements)));
  const [end, secondEnd] = absorbing.map(written);
  const t = isDiscrete ? 3 : firstTime(facts);
  const x = (time: number): string => (isDiscrete ? `X${time}` : `X(${time})`);
  const target = other ?? (holder && `${holder} > 0`);
  const when = (condition: unknown, ...entries: Entry[]): Entry[] => (condition ? entries : []);

  const isDependable = showsFailures(facts);
  const isRepaired = hasBuiltInUp(model)
    ? [...model.nodes, ...model.arcs].some((part) => 'repairRate' in part && part.repairRate)
    : absorbing.length === 0;
  // Parts that fail with a fixed probability have no lifetime.
  const isStatic =
    hasBuiltInUp(model) &&
    [...model.nodes, ...model.arcs].every((part) => !('failureRate' in part && (part.failureRate || part.lifetime)));
  const lifetime: Entry[] = isStatic
    ? [
        ['P(up)', 'reliability'],
        ['P(down)', 'unreliability'],
      ]
    : [
        [`R(${t})`, 'reliability', 'survival'],
        ['MTTF', 'mean time to failure'],
      ];
  const repair: Entry[] = [
    ['availability', '', 'steady long run'],
    [`A(${t})`, 'availability at a time'],
  ];
  const queueing: Entry[] = [
    ['mean number', '', 'jobs customers queue length'],
    ['response time', '', 'mean little sojourn'],
    ['waiting time', '', 'mean little queue'],
    ['loss probability', '', 'blocking'],
    ['utilisation', '', 'busy server'],
    ['throughput'],
    [`P(wait > ${t})`, '', 'waiting time distribution'],
    ['95th percentile of the response time', '', 'quantile distribution'],
  ];
  const queues = queuesOf(facts);
  const isQueue =
    !isDependable && (places.length === 0 || queues.length === 1) && queues.some(({ waiting }) => waiting);
  const ending = when(
    end && other,
    [`P(${end})`, 'absorption probability', 'ruin'],
    ['mean time to absorption', '', 'duration steps'],
  );
  const dependability: Entry[] = [
    ...lifetime,
    ...repair,
    ['MTTR', 'mean time to repair'],
    ['MTBF', 'mean time between failures'],
    ['unavailability'],
    ['downtime per year'],
    ['failure frequency'],
    [`F(${t})`, 'unreliability'],
    [`h(${t})`, 'hazard rate'],
    [`M(${t})`, 'maintainability'],
    [`S(${t})`, 'safety'],
    [`interval availability over ${t}`],
  ];
  return {
    unlikely: when(!isDependable, ...dependability),
    usual: [
      ...when(isDependable, ...(isRepaired ? [...repair, ...lifetime] : lifetime)),
      ...when(isQueue, ...queueing),
      ...when(!isDependable, ...ending),
      ...when(secondEnd, [`P(${secondEnd} before ${end})`, '', 'probability first']),
      ...when(other && !end, [`P(${other})`, 'long-run probability', 'steady stationary']),
      ...when(other, [`P(${x(t)} = ${other} | ${x(0)} = ${first})`, 'probability at a time', 'transient conditional']),
      ...when(other && !end, [`mean time from ${first} to ${other}`, '', 'first passage hitting']),
      ...when(
        holder,
        [`E[#${holder}]`, 'long-run mean', 'tokens number jobs'],
        [`P(${holder} is empty)`, '', 'probability'],
      ),
      ...when(reward && !end, [`E[${reward}]`, 'long-run mean', 'reward steady']),
      ...when(reward && end, [`total ${reward}`, 'until absorption', 'mean reward']),
      ...when(firing && !end, [`throughput of ${firing}`, '', 'rate firings']),
    ],
    rest: [
      ...when(isDependable, ...dependability),
      ...queueing,
      ...ending,
      ...['variance of the', 'median', '95th percentile of the'].map((statistic): Entry => [
        `${statistic} time to ${end ? 'absorption' : isDependable ? 'failure' : target}`,
        '',
        'passage quantile deviation',
      ]),
      ...when(
        target,
        [`mean time until ${target}`, '', 'first passage hitting'],
        [`P(ever ${target})`, 'probability of reaching'],
        [`P(${target} within ${t})`, 'probability of reaching by a time'],
        [`P(${target} at ${t})`, 'probability at a time', 'transient'],
      ),
      ...when(
        other,
        [`mean return time to ${other}`, '', 'recurrence'],
        [`mean stay in ${other}`, '', 'holding sojourn time'],
      ),
      ...when(other && end, [`mean number of visits to ${first}`], [`total time in ${first}`, '', 'mean spent']),
      ...when(holder, [`mean time in ${holder}`, "Little's law", 'response']),
      ...when(firing, [`number of ${firing} by ${t}`, 'firings up to a time']),
      ...when(
        reward,
        [`E[${reward} at ${t}]`, 'mean reward at a time'],
        [`accumulated ${reward} by ${t}`, '', 'reward total'],
        [`time-averaged ${reward} over ${t}`, '', 'reward'],
        [`peak ${reward} up to ${t}`, '', 'reward highest'],
        [`P(accumulated ${reward} by ${t} <= 1)`, 'distribution', 'reward'],
        [`P(${reward} >= 1 at ${t})`, 'performability', 'reward'],
      ),
      ...when(reward && end, [`P(total ${reward} <= 1)`, 'distribution', 'reward']),
    ],
  };
}

/** With no text, the usual questions of the model. Otherwise those that share the most words with the text. */
export function suggestionsFor(facts: Facts, text: string): Suggestion[] {
  const keysOf = (source: string): string[] =>
    wordsOf(source).flatMap(({ key, isFiller }) => (isFiller || !/[\p{L}\d]/u.test(key) ? [] : key));
  const typed = keysOf(text);
  const { usual, rest, unlikely } = catalogue(facts, (name) => typed.includes(name.toLowerCase()));
  const scored = (typed.length > 0 ? [...usual, ...rest, ...unlikely] : usual).map((entry) => {
    const keys = keysOf(entry.join(' '));
    const shared = typed.filter((word) => keys.some((key) => (word.length > 1 ? key.startsWith(word) : key === word)));
    return { entry, score: shared.length - (unlikely.includes(entry) ? 0.5 : 0) };
  });
  const found = new Map<string, Suggestion>();
  let best = typed.length > 0 ? 0.5 : 0;
  for (const { entry, score } of scored.sort((a, b) => b.score - a.score)) {
    const [question, topic = ''] = entry;
    if (score < best || found.size === MAX_SUGGESTIONS) break;
    if (readingsOf(facts, question).length === 0) continue;
    found.set(question, found.get(question) ?? { question, topic });
    best = score;
  }
  return [...found.values()];
}
