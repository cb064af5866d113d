/** The files that go with a .tra: its states, its labels and its rewards. */
import type { Json } from '../../document/schema';
import { ModelError } from '../../problem';
import { quoted } from '../../text/notation';
import { decode } from '../decode';
import { amountOf } from '../matrix/numbers';
import { linesOf, UniqueNames, type Reading } from '../reading';

export const SIDE_FILE = /\.(sta|lab|srew|trew)$/i;

export const dataLines = (text: string): { line: number; text: string }[] =>
  linesOf(text).flatMap((line, i) => (/^\s*(#|$)/.test(line) ? [] : { line: i + 1, text: line.trim() }));

/** Of the files in a folder, those that belong to a .tra. Several reward structures have numbered files. */
export function sideFilesOf(name: string, others: string[]): string[] {
  const stemOf = (file: string): string => file.replace(/\.[^.]*$/, '');
  const own = new Set(others.filter((other) => /\.tra$/i.test(other)).map(stemOf));
  const isNumbered = (other: string): boolean =>
    /rew$/i.test(other) &&
    !own.has(stemOf(other)) &&
    other.startsWith(stemOf(name)) &&
    /^\d+$/.test(stemOf(other).slice(stemOf(name).length));
  return others
    .filter((other) => SIDE_FILE.test(other) && (stemOf(other) === stemOf(name) || isNumbered(other)))
    .sort();
}

interface Extras {
  /** Each state's values, as `(1,0)`. */
  names?: string[];
  starts: number[];
  rewards(states: string[]): Json[];
}

export function readBeside({ beside, notices }: Reading, size: number): Extras {
  const tables: { name: string; amounts: [number, string][] }[] = [];
  const variables: typeof tables = [];
  let names: string[] | undefined;
  for (const file of beside) {
    const source = decode(file.bytes, notices);
    const [head, ...rows] = dataLines(source);
    const fail = (line: number, wanted: string): never => {
      throw new ModelError(`${file.name}, line ${line}: it should have ${wanted}.`);
    };
    const stateIn = ({ line, text }: (typeof rows)[number]): number =>
      /^\d/.test(text) && parseInt(text) < size
        ? parseInt(text)
        : fail(line, `the number of a state, from 0 to ${size - 1}`);
    const ending = SIDE_FILE.exec(file.name)?.[1].toLowerCase();
    if (!head || !ending || ending === 'trew')
      notices.push(`${quoted(file.name)} was left out${ending === 'trew' ? ': transition rewards are not read' : ''}.`);
    else if (ending === 'lab') {
      const labels = new Map(
        [...head.text.matchAll(/\b(\d+)="([^"]+)"/g)].map(([, index, name]) => [
          index,
          { name, amounts: [] as [number, string][] },
        ]),
      );
      if (labels.size === 0) fail(head.line, 'labels, as in 0="init"');
      for (const row of rows)
        for (const index of row.text.slice(row.text.indexOf(':') + 1).match(/\S+/g) ?? [])
          (labels.get(index) ?? fail(row.line, 'the numbers of labels')).amounts.push([stateIn(row), '1']);
      for (const label of labels.values()) tables.push(label);
    } else if (ending === 'srew') {
      if (head.text.split(/\s+/).join() !== `${size},${rows.length}`)
        fail(head.line, `the counts of states and rewards, ${size} ${rows.length}`);
      const name = /^# Reward structure:? "([^"]+)"/m.exec(source)?.[1] ?? 'reward';
      tables.push({
        name,
        amounts: rows.map((row) => [
          stateIn(row),
          amountOf(row.text.split(/\s+/)[1] ?? '')?.text ?? fail(row.line, 'a state and a number'),
        ]),
      });
    } else {
      const own = head.text
        .replace(/[()\s]/g, '')
        .split(',')
        .map((name) => ({ name, amounts: [] as [number, string][] }));
      if (rows.length !== size) fail(head.line, `${size} states below it`);
      names = new Array<string>(size);
      for (const row of rows) {
        const values = /^\d+\s*:\s*\((.*)\)$/
          .exec(row.text)?.[1]
          .split(',')
          .map((value) => value.trim());
        if (values?.length !== own.length) return fail(row.line, `a state and its ${own.length} values, as in 0:(1,0)`);
        names[stateIn(row)] = `(${values.join()})`;
        values.forEach(
          (value, v) =>
            /^(0|false)$/.test(value) || own[v].amounts.push([stateIn(row), value === 'true' ? '1' : value]),
        );
      }
      for (const variable of own) variables.push(variable);
    }
  }
  return {
    names: new Set(names?.filter(Boolean)).size === size ? names : undefined,
    starts: tables.find(({ name }) => name === 'init')?.amounts.map(([state]) => state) ?? [],
    rewards(states) {
      const unique = new UniqueNames();
      return [...tables, ...variables].map(({ name, amounts }) => ({
        name: unique.take(name),
        states: Object.fromEntries(amounts.map(([state, amount]) => [states[state], amount])),
      }));
    },
  };
}
