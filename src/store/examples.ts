import type { KindName, Model } from '../model/document/model';
import { readModelFile } from '../model/kinds/modelFile';
import { KINDS } from '../model/kinds/registry';

const FILES = import.meta.glob<string>('../../examples/*.sojourn.json', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** In the order of the gallery, simplest first. */
const NAMES = [
  'pc-printer',
  'one-component',
  'two-components',
  'absorbing',
  'multiprocessor',
  'multiprocessor-repair',
  'machine-repair',
  'processor',
  'central-server',
  'queue',
  'fork-join',
  'producer-consumer',
  'client-server',
  'slotted',
  'fixed-service',
  'timeout',
  'rejuvenation',
  'wear-out',
  'priority',
  'priority-restart',
  'priority-resume',
  'series',
  'parallel',
  'tmr',
  'standby',
  'database-blocks',
  'database-tree',
  'database-graph',
  'bridge',
  'mm1',
  'mmm',
  'mg1',
  'common-queue',
  'tandem',
  'open-server',
  'closed-server',
  'two-classes',
];

/** These have no numerical solution, so they open on the simulation. */
export const SIMULATED_EXAMPLES = ['priority-resume'];

export interface Example {
  /** The name of its file. */
  name: string;
  kind: KindName;
  /** Its heading in the gallery. */
  group: string;
  title: string;
  description: string;
  load: () => Model;
}

export const EXAMPLES = NAMES.map((name): Example => {
  const source = FILES[`../../examples/${name}.sojourn.json`];
  const { kind, title, description } = JSON.parse(source) as Model;
  const { family } = KINDS[kind].vocabulary;
  const group = source.includes('"general"') ? 'Nets with general delays' : family;
  return { name, kind, group, title, description, load: () => readModelFile(source) };
});
