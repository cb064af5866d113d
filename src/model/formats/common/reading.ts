/** What the readers of all formats share. */
import { ModelError } from '../../base/problem';
import type { Model } from '../../document/model';

/** The user's answers to what a file leaves open. */
export interface Choices {
  /** Which model of a file that holds several. */
  page?: string;
  /** The matrix has its "from" states along the top. */
  transpose?: boolean;
  /** Whether bare numbers are rates or probabilities. */
  as?: 'ctmc' | 'dtmc';
  /** The numbers of a matrix count observed transitions. */
  counts?: boolean;
  /** Values for the symbols in a matrix. */
  values?: [name: string, value: string][];
}

/** Another way to read the same file. */
export interface AlternativeReading {
  label: string;
  choices: Choices;
}

export interface SourceFile {
  name: string;
  bytes: Uint8Array;
}

export interface Reading {
  choices: Choices;
  /** The files that came with this one. */
  companionFiles: SourceFile[];
  /** What was assumed or left out. */
  notices: string[];
  alternative?: AlternativeReading;
}

/** One model in a file. */
export interface ModelEntry {
  name: string;
  read(reading: Reading): Model;
}

/** A refusal that other choices would lift. */
export class RefusalWithAlternative extends ModelError {
  constructor(
    message: string,
    readonly alternative: AlternativeReading,
  ) {
    super(message);
  }
}

export const onlyModel = (read: ModelEntry['read']): ModelEntry[] => [{ name: '', read }];

export const linesOf = (text: string): string[] => text.split(/\r\n?|\n/);
