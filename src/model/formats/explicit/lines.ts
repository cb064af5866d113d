/** The lines of PRISM's explicit files. */
import { quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import { linesOf } from '../common/reading';

export interface DataLine {
  /** Its number, from 1. */
  line: number;
  text: string;
}

export const dataLines = (text: string, firstLine = 1): DataLine[] =>
  linesOf(text).flatMap((line, i) => (/^\s*(#|$)/.test(line) ? [] : { line: firstLine + i, text: line.trim() }));

/** A file, or one section of a file that holds a whole model. */
export interface Part {
  /** That of the file. */
  name: string;
  /** As `sta`, it tells what the part holds. */
  ending: string;
  /** The two parts of a reward structure with no name share it. */
  stem: string;
  source: string;
  /** The number in the file of its first line. */
  firstLine?: number;
}

/**
 * What follows the first state on a line, as lists of a value, a state and perhaps an action. The line goes on with
 * `to value action`, or by rows with `value:to:action` for each transition.
 */
export const cellsOf = (words: string[]): string[][] =>
  words.length === 0 || words[0].includes(':')
    ? words.map((cell) => cell.split(':'))
    : [[words[1], words[0], ...words.slice(2)]];

/** A file that goes with a .tra. */
export class SideFile {
  constructor(
    readonly part: Part,
    readonly head: DataLine,
    readonly rows: DataLine[],
    /** The number of states of the chain. */
    readonly size: number,
  ) {}

  /** @param wanted ends the sentence "It should have …". */
  fail({ line, text }: DataLine, wanted: string): never {
    throw new ModelError(`${this.part.name}, line ${line}: it should have ${wanted}, but it has ${quoted(text)}.`);
  }

  state(row: DataLine, word: string | undefined): number {
    return /^\d+$/.test(word ?? '') && Number(word) < this.size
      ? Number(word)
      : this.fail(row, `the number of a state, from 0 to ${this.size - 1}`);
  }
}
