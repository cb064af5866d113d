import type { Phrase } from './phrase';

/** A part of a model where jobs stay for a while, with what Little's law needs to know of it. */
export interface Queue {
  /** The name by which a question picks it. It is blank for a whole chain or network. */
  name: string;
  /** A job may come several times, and its times are those of one visit. */
  isPerVisit?: boolean;
  /** The number of jobs present. */
  jobs: Phrase;
  /** The rate at which jobs get in, by every way that there is. */
  arrivals: Phrase;
  /** The number of jobs that are not in service, if the model shows it. */
  waiting?: Phrase;
  /** The share of the servers that are busy. */
  busy?: Phrase;
  /** The measure of the share of arrivals that are turned away. */
  loss?: Phrase;
}

/** The waiting jobs and the busy share of a queue in which each of a number of servers takes one job. */
export function withServers(jobs: string, servers: string): Pick<Queue, 'waiting' | 'busy'> {
  const isSingle = servers === '1';
  const words = isSingle ? 'one server' : `${servers} servers`;
  return {
    waiting: { text: `max(${jobs} - ${servers}, 0)`, words: `with ${words}` },
    busy: { text: isSingle ? `${jobs} > 0` : `min(${jobs}, ${servers}) / ${servers}`, words },
  };
}
