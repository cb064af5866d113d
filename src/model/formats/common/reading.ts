/** What the readers of all formats share. */
import type { Model } from '../../document/model';
import { ModelError } from '../../base/problem';
import { listed, quoted } from '../../base/notation';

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

/** Gathers the elements that a remark applies to, so that it is made once. */
export class Remarks {
  private readonly about = new Map<string, Set<string>>();

  /** @param remark has % where the names go. */
  add(remark: string, name = ''): void {
    this.about.set(remark, (this.about.get(remark) ?? new Set<string>()).add(name));
  }

  get all(): string[] {
    return [...this.about].map(([remark, names]) => remark.replace('%', () => listed([...names].map(quoted), 4)));
  }
}

/** Hands out names that differ from all before. */
export class UniqueNames {
  private readonly next = new Map<string, number>();

  constructor(private readonly taken = new Set<string>()) {}

  take(wanted: string): string {
    let name = wanted;
    for (let number = this.next.get(wanted) ?? 2; this.taken.has(name); this.next.set(wanted, ++number))
      name = `${wanted}_${number}`;
    this.taken.add(name);
    return name;
  }
}

export const linesOf = (text: string): string[] => text.split(/\r\n?|\n/);
