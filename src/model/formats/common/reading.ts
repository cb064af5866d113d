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
export interface Offer {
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
  beside: SourceFile[];
  /** What was assumed or left out. */
  notices: string[];
  offer?: Offer;
}

/** One model in a file. */
export interface Page {
  name: string;
  read(reading: Reading): Model;
}

/** A refusal that other choices would lift. */
export class RefusalWithOffer extends ModelError {
  constructor(
    message: string,
    readonly offer: Offer,
  ) {
    super(message);
  }
}

export const onlyPage = (read: Page['read']): Page[] => [{ name: '', read }];

export const linesOf = (text: string): string[] => text.split(/\r\n?|\n/);
