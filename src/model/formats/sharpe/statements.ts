/** What a SHARPE script consists of, once it is read. */
import type { Branch } from './condition';
import type { Formula, Query, StateName } from './formula';
import type { Law } from './laws';

export interface Loop<T> {
  type: 'loop';
  line: number;
  index: string;
  /** From, to, and perhaps a step. */
  range: Formula[];
  body: T[];
}

/** A line of a chain: one or two states, and a number. */
export type Item = { type: 'entry'; line: number; states: StateName[]; value: Formula } | Loop<Item>;

export interface Markov {
  type: 'markov';
  line: number;
  name: string;
  parameters: string[];
  arcs: Item[];
  rewards: Item[];
  usualReward?: Formula;
  initial: Item[];
}

/** A component, an event or a link. */
export interface Part {
  type: 'part';
  line: number;
  name: string;
  law: Law;
  args: Formula[];
  /** All its uses are one component. */
  isShared: boolean;
  ends?: [string, string];
  directed?: boolean;
}

export interface Gate {
  type: 'gate';
  line: number;
  name: string;
  rule: string;
  inputs: string[];
  /** k and n. */
  counts: Formula[];
}

export type Member = Part | Gate;

export interface System {
  type: 'system';
  kind: 'blocks' | 'faultTree' | 'graph';
  line: number;
  name: string;
  parameters: string[];
  members: Member[];
}

export type Statement =
  | { type: 'bind'; line: number; name: string; value: Formula }
  | { type: 'func'; line: number; name: string; parameters: string[]; body: Formula }
  | { type: 'print'; line: number; text: string; value: Formula }
  | { type: 'echo'; line: number; text: string }
  /** Not in the script itself: it says where SHARPE would read a line in another way. */
  | { type: 'remark'; line: number; text: string }
  | { type: 'format'; line: number; digits: Formula }
  | { type: 'if'; line: number; branches: Branch<Statement[]>[] }
  /** A table of a query over a range of times or levels. Its text and its query call that number `index`. */
  | { type: 'eval'; line: number; text: string; index: string; range: Formula[]; query: Query }
  | Markov
  | System
  | Loop<Statement>;
