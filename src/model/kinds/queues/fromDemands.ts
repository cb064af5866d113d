/** A network from a table of service demands. Only the demands matter for its means, so each job visits each station once. */
import { quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import type { Json } from '../../document/schema';
import { spell } from '../../expression/tokenize';

export interface DemandTable {
  stations: { name: string; demand: number; servers: number }[];
  workload: { arrivalRate: number } | { jobs: number; thinkTime: number };
}

const SPACING = 200;
const THINK = 'think';

/** The fields of a model file, in which every number of the table is a parameter. */
export function networkFromDemands({ stations, workload }: DemandTable): Json {
  const thinks = 'jobs' in workload && workload.thinkTime > 0;
  const names = [...(thinks ? [THINK] : []), ...stations.map(({ name }) => name)];
  const twin = names.find((name, i) => names.indexOf(name) < i);
  if (stations.length === 0) throw new ModelError('Give at least one station a name and a demand.');
  if (twin) throw new ModelError(`Two stations are called ${quoted(twin)}. Give each a name of its own.`);
  const isOpen = 'arrivalRate' in workload;
  const rows = [
    ...(thinks ? [{ rate: '1/Z', servers: 'infinite' }] : []),
    ...stations.map(({ name, servers }) => ({
      rate: `1/${spell(`D_${name}`)}`,
      servers: servers > 1 ? servers : undefined,
    })),
  ];
  return {
    format: 'sojourn',
    version: 1,
    kind: 'queues',
    title: 'A network from its demands',
    description: 'Each job visits each station once, for as long as its whole demand there.',
    parameters: [
      ...(isOpen ? [{ name: 'λ', value: workload.arrivalRate }] : [{ name: 'N', value: workload.jobs }]),
      ...(thinks ? [{ name: 'Z', value: workload.thinkTime }] : []),
      ...stations.map(({ name, demand }) => ({ name: `D_${name}`, value: demand })),
    ],
    stations: rows.map((row, i) => ({
      name: names[i],
      ...row,
      ...(i === 0 && (isOpen ? { arrivalRate: 'λ' } : { jobs: 'N' })),
      x: SPACING * i,
      y: 0,
    })),
    routes: (isOpen ? names.slice(0, -1) : names).map((from, i) => ({
      from,
      to: names[(i + 1) % names.length],
      probability: 1,
    })),
  };
}
