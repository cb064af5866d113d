/** A condition that is observed at one time, as in X(3) = Rain. */
export interface Observation {
  condition: Phrase;
  time: Phrase;
}

/** What a question, or a part of one, means. */
export interface Phrase {
  /** In the expression language. */
  text: string;
  /** In English. A condition is a clause, and anything else is a noun. */
  words: string;
  /** A short name, which tells this reading from the others of the same question. */
  title?: string;
  /** The names of the states, for a condition that is a set of states. */
  states?: string[];
  /** The number, for a constant. */
  value?: number;
  /** It is a time that was written as a number alone, and so may be the name of a state. */
  isBare?: boolean;
  observations?: Observation[];
  /** By id, the names that arcs must be given before the text can be solved. */
  arcNames?: Record<string, string>;
}

export const phrase = (text: string, words: string, title?: string): Phrase => ({ text, words, title });
