/** What the equivalent net of a queueing network cannot follow. */
import type { Station } from '../../document/model';
import { boundsOf, servicesAt, type Network } from './network';
import type { GeneralTime } from './stationFields';

export const MAX_IN_LINE = 40;
const MAX_STAGES = 30;

/** Whether a time becomes a place for each of its stages. Any other becomes a general transition, which has one clock. */
export const isInStages = ({ delay }: GeneralTime): boolean =>
  delay.stages !== undefined && delay.stages.length <= MAX_STAGES;

/** A station for which there is no net, and a cause that continues its name. */
export function objectionToNet(network: Network): { station: Station; cause: string } | undefined {
  const bounds = boundsOf(network);
  for (const [i, { station, servers }] of network.queues.entries()) {
    const times = servicesAt(network, i).flatMap(({ general }) => general ?? []);
    const clocked = times.find((time) => !isInStages(time));
    if (times.length > 0 && station.discipline === 'lcfs' && servers < bounds[i])
      return { station, cause: `interrupts services of ${times[0].text} and resumes them` };
    if (clocked && bounds[i] > 1 && (servers > 1 || station.discipline === 'ps'))
      return { station, cause: `runs several services of ${clocked.text} at once` };
  }
  return undefined;
}
