import { readModelFile } from '../model/document/file';
import type { KindName, Model } from '../model/document/model';

const FILES = import.meta.glob<string>('../../examples/*.sojourn.json', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** In the order of the menu, simplest first. The first is what a new visitor sees. */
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
];

export interface Example {
  kind: KindName;
  title: string;
  description: string;
  load: () => Model;
}

export const EXAMPLES = NAMES.map((name): Example => {
  const source = FILES[`../../examples/${name}.sojourn.json`];
  const { kind, title, description } = JSON.parse(source) as Example;
  return { kind, title, description, load: () => readModelFile(source) };
});
