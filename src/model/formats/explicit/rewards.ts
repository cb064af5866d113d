/** PRISM's reward structures. Each has a .srew file for its states and a .trew file for its transitions. */
import { quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import type { Entry } from '../../kinds/chain/draft';
import { amountOf } from '../matrix/common/numbers';
import { cellsOf, type DataLine, type Part, type SideFile } from './lines';

/** Amounts by the number of a state, or of a transition in the order of the .tra. */
export type Amounts = [number, string][];

export interface RewardTable {
  /** It is missing if the files do not name the structure. */
  name?: string;
  states?: Amounts;
  transitions?: Amounts;
}

function checkCounts(file: SideFile, rewards: number): void {
  const counts = `${file.size} ${rewards}`;
  if (file.head.text.split(/\s+/).join(' ') !== counts)
    file.fail(file.head, `the counts of states and rewards, ${counts}`);
}

function stateRewards(file: SideFile): Amounts {
  checkCounts(file, file.rows.length);
  const amounts = new Map<number, string>();
  for (const row of file.rows) {
    const [word, value = '', ...more] = row.text.split(/\s+/);
    const [state, amount] = [file.state(row, word), amountOf(value)];
    if (!amount || more.length > 0) file.fail(row, 'a state and a number');
    if (amounts.has(state)) file.fail(row, 'a state that has no reward yet');
    amounts.set(state, amount.text);
  }
  return [...amounts];
}

interface RewardLine {
  row: DataLine;
  amount: string;
  action?: string;
}

/** The lines of a .trew by their two states. A line is `from to reward`, or `from reward:to reward:to …` by rows. */
function linesByPair(file: SideFile): Map<string, RewardLine[]> {
  const lines = new Map<string, RewardLine[]>();
  let count = 0;
  for (const row of file.rows) {
    const [from, ...rest] = row.text.split(/\s+/);
    for (const [value = '', to, action, ...more] of cellsOf(rest)) {
      const pair = `${file.state(row, from)} to ${file.state(row, to)}`;
      const amount = amountOf(value)?.text;
      if (amount === undefined || more.length > 0) file.fail(row, 'two states and a number');
      if (!lines.get(pair)?.push({ row, amount, action })) lines.set(pair, [{ row, amount, action }]);
      count++;
    }
  }
  checkCounts(file, count);
  return lines;
}

/**
 * Two states may be joined by several transitions with different actions. PRISM lists their rewards in the same order
 * as the transitions, but with no actions and without those that are 0.
 */
function transitionRewards(file: SideFile, entries: Entry[]): Amounts {
  const lines = linesByPair(file);
  const parallel = new Map([...lines.keys()].map((pair) => [pair, [] as number[]]));
  entries.forEach(({ from, to }, index) => parallel.get(`${from} to ${to}`)?.push(index));
  return [...lines].flatMap(([pair, own]) => {
    const open = parallel.get(pair) as number[];
    if (own.length < open.length && own.some(({ action }) => !action))
      throw new ModelError(
        `${file.part.name}, line ${own[0].row.line}: ${open.length} transitions lead from state ${pair}, and the file does not say which of them earn. Write the action after each such reward, or open the chain without this reward's files.`,
      );
    return own.map(({ row, amount, action }): [number, string] => {
      const position = open.findIndex((index) => !action || (entries[index].name ?? action) === action);
      return position < 0
        ? file.fail(row, 'a transition of the chain that has no reward yet')
        : [open.splice(position, 1)[0], amount];
    });
  });
}

/** Joins the two files of each structure: by its name if both give one, and otherwise by the names of the files. */
export function rewardStructures(files: SideFile[], entries: Entry[], notices: string[]): RewardTable[] {
  const structures: (RewardTable & { first: Part })[] = [];
  for (const file of files) {
    const part = file.part.ending === 'srew' ? 'states' : 'transitions';
    const name = /^\s*#\s*Reward structure:?\s*"([^"]+)"/im.exec(file.part.source)?.[1];
    const partner = structures.find(
      (each) => !each[part] && (name && each.name ? name === each.name : each.first.stem === file.part.stem),
    );
    const structure: (typeof structures)[number] = partner ?? { first: file.part };
    if (!partner) structures.push(structure);
    structure.name ??= name;
    structure[part] = part === 'states' ? stateRewards(file) : transitionRewards(file, entries);
  }
  for (const { first } of structures.filter(({ states }) => !states))
    notices.push(`${quoted(first.name)} came without a .srew file, so its reward is earned only by transitions.`);
  return structures;
}
