import { listed, quoted } from '../../base/notation';
import type { LoneQueue } from './longRun';
import type { QueueSolver } from './solver';

const FORMULAS: Record<LoneQueue['formula'], string> = {
  'M/G/1': "Pollaczek and Khinchine's formula",
  'G/M/1': 'the chain that is embedded at arrivals',
  'phase types': 'the matrix-geometric method',
  'loss system': 'the product form',
};

/** Says in a sentence or two how the long run is found. */
export function methodOf({ longRun: { objection, lone }, network }: QueueSolver): string {
  const own = lone.flatMap((queue, i) =>
    queue ? FORMULAS[queue.formula] + (lone.length > 1 ? ` at ${quoted(network.queues[i].station.name)}` : '') : [],
  );
  const others = lone.includes(undefined) ? [objection ? 'the Markov chain' : 'the product form'] : [];
  return `By ${listed([...own, ...others], 4)}.${objection ? ` The product form does not hold, since ${objection}.` : ''}`;
}
