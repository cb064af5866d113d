/** The files that go with a .tra: its states, its labels and its rewards. */
import { quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import type { Entry } from '../../kinds/chain/draft';
import { decode } from '../common/decode';
import type { Reading } from '../common/reading';
import { amountOf } from '../matrix/common/numbers';
import { dataLines, SideFile, type Part } from './lines';
import { rewardStructures, type Amounts, type RewardTable } from './rewards';

export const SIDE_FILE = /\.(sta|lab|srew|trew)$/i;

const stemOf = (file: string): string => file.replace(/\.[^.]*$/, '');

/** File 10 comes after file 9. */
const byNumber = (a: string, b: string): number => a.localeCompare(b, 'en', { numeric: true });

/** Of the files in a folder, those that belong to a .tra. Several reward structures have numbered files. */
export function sideFilesOf(name: string, others: string[]): string[] {
  const own = new Set(others.filter((other) => /\.tra$/i.test(other)).map(stemOf));
  const isNumbered = (other: string): boolean =>
    /rew$/i.test(other) &&
    !own.has(stemOf(other)) &&
    other.startsWith(stemOf(name)) &&
    /^\d+$/.test(stemOf(other).slice(stemOf(name).length));
  return others
    .filter((other) => SIDE_FILE.test(other) && (stemOf(other) === stemOf(name) || isNumbered(other)))
    .sort(byNumber);
}

interface Extras {
  /** Each state's values, as `(1,0)`. */
  names?: string[];
  starts: number[];
  /** The labels, the reward structures and the variables. */
  tables: RewardTable[];
}

function labelsIn(file: SideFile): RewardTable[] {
  const declaration = /(\d+)\s*=\s*"([^"]+)"/g;
  if (file.head.text.replace(declaration, '').trim() !== '') file.fail(file.head, 'labels, as in 0="init"');
  const labels = new Map(
    [...file.head.text.matchAll(declaration)].map(([, index, name]) => [index, { name, states: new Set<number>() }]),
  );
  for (const row of file.rows) {
    const [, word, indices] =
      /^(\S*?)\s*:(.*)$/.exec(row.text) ?? file.fail(row, 'a state and its labels, as in 3: 0 1');
    const state = file.state(row, word);
    for (const index of indices.match(/\S+/g) ?? [])
      (labels.get(index) ?? file.fail(row, 'the numbers of labels')).states.add(state);
  }
  return [...labels.values()].map(({ name, states }) => ({ name, states: [...states].map((state) => [state, '1']) }));
}

function variablesIn(file: SideFile): { names: string[]; variables: RewardTable[] } {
  const variables = file.head.text
    .replace(/[()\s]/g, '')
    .split(',')
    .map((name) => ({ name, states: [] as Amounts }));
  if (file.rows.length !== file.size) file.fail(file.head, `${file.size} states below it`);
  const wanted = `a state and its ${variables.length} values, as in 0:(1,0)`;
  const names = new Array<string>(file.size);
  for (const row of file.rows) {
    const [, word, list] = /^(\d+)\s*:\s*\((.*)\)$/.exec(row.text) ?? file.fail(row, wanted);
    const [state, values] = [file.state(row, word), list.split(',').map((value) => value.trim())];
    if (values.length !== variables.length) file.fail(row, wanted);
    if (names[state]) file.fail(row, 'a state that is not listed yet');
    names[state] = `(${values.join()})`;
    values.forEach((value, v) => {
      const amount = amountOf(value.replace(/^true$/i, '1').replace(/^false$/i, '0')) ?? file.fail(row, wanted);
      if (amount.value !== 0) variables[v].states.push([state, amount.text]);
    });
  }
  return { names, variables };
}

export const partsBeside = ({ companionFiles, notices }: Reading): Part[] =>
  companionFiles
    .toSorted((a, b) => byNumber(a.name, b.name))
    .map(({ name, bytes }) => ({
      name,
      ending: SIDE_FILE.exec(name)?.[1].toLowerCase() ?? '',
      stem: stemOf(name),
      source: decode(bytes, notices),
    }));

export function readParts(parts: Part[], size: number, entries: Entry[], notices: string[]): Extras {
  const files = parts.flatMap((part) => {
    const [head, ...rows] = dataLines(part.source, part.firstLine);
    if (part.ending === '') {
      notices.push(`${quoted(part.name)} was left out.`);
      return [];
    }
    if (head) return new SideFile(part, head, rows, size);
    throw new ModelError(`${part.name} is empty, so its export may have failed. Export it again, or remove it.`);
  });
  const withEnding = (...endings: string[]): SideFile[] => files.filter(({ part }) => endings.includes(part.ending));
  const labels = withEnding('lab').flatMap(labelsIn);
  const valued = withEnding('sta').map(variablesIn);
  const names = valued.at(-1)?.names;
  return {
    names: new Set(names).size === size ? names : undefined,
    starts: labels.find(({ name }) => name === 'init')?.states?.map(([state]) => state) ?? [],
    tables: [
      ...labels,
      ...rewardStructures(withEnding('srew', 'trew'), entries, notices),
      ...valued.flatMap(({ variables }) => variables),
    ],
  };
}
