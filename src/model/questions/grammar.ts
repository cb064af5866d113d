/**
 * Finds every way in which a grammar derives a text, by trying each split of it (Unger's method) and remembering the
 * results. Only fillers may be skipped, so a question is never answered with a part of it ignored.
 */
import type { Phrase } from './phrase';
import type { Word } from './words';

type Built = Phrase | Phrase[] | undefined | false;

/**
 * A pattern, and what it means given the meanings of its slots. In a pattern, `$time` is a slot for that category,
 * `by|within` is either word, `long_run` is two words, and `ever?` may be left out.
 */
export type Rule = [pattern: string, build: (...slots: Phrase[]) => Built];

export interface Category {
  /** Reads the text as a name or an expression. If that succeeds, the rules are not tried, so a model's names win. */
  literal?: (source: string) => Built;
  rules?: Rule[];
  /** A text that has a meaning in that other category has none in this one. */
  isHiddenBy?: string;
}

export type Grammar = Record<string, Category>;

type Item = { slot: string } | { choices: string[][]; isOptional: boolean };
type Slot = [category: string, from: number, to: number];

/** More meanings than this for one part of a question could not be shown. */
const MAX_MEANINGS = 8;

const compiledPatterns = new Map<string, Item[]>();

function itemsOf(pattern: string): Item[] {
  let items = compiledPatterns.get(pattern);
  if (items) return items;
  items = pattern.split(' ').map((item) => {
    if (item.startsWith('$')) return { slot: item.slice(1) };
    const choices = item.replace(/\?$/, '').split('|');
    return { choices: choices.map((choice) => choice.split('_')), isOptional: item.endsWith('?') };
  });
  compiledPatterns.set(pattern, items);
  return items;
}

const asList = (built: Built): Phrase[] => (built ? [built].flat() : []);

export class Parser {
  private readonly known = new Map<string, Phrase[]>();

  constructor(
    private readonly grammar: Grammar,
    private readonly text: string,
    private readonly words: Word[],
  ) {}

  /** The different meanings that the words from `from` up to `to` have in a category. */
  meanings(category: string, from = 0, to = this.words.length): Phrase[] {
    const key = `${category} ${from} ${to}`;
    let found = this.known.get(key);
    if (found) return found;
    const { literal, rules = [], isHiddenBy } = this.grammar[category];
    if (isHiddenBy && this.meanings(isHiddenBy, from, to).length > 0) return [];
    found = literal ? this.literally(literal, from, to) : [];
    if (found.length === 0) found = rules.flatMap((rule) => this.byRule(rule, from, to));
    found = found.filter(({ text }, i, all) => all.findIndex((other) => other.text === text) === i);
    this.known.set(key, (found = found.slice(0, MAX_MEANINGS)));
    return found;
  }

  private literally(read: (source: string) => Built, from: number, to: number): Phrase[] {
    const { words, text } = this;
    for (let first = from; first < to; first++) {
      for (let last = to - 1; last >= first; last--) {
        const found = asList(read(text.slice(words[first].start, words[last].end)));
        if (found.length > 0) return found;
        if (!words[last].isFiller) break;
      }
      if (!words[first].isFiller) break;
    }
    return [];
  }

  private byRule([pattern, build]: Rule, from: number, to: number): Phrase[] {
    return this.splits(itemsOf(pattern), from, to).flatMap((slots) => {
      let choices: Phrase[][] = [[]];
      for (const slot of slots) choices = choices.flatMap((so) => this.meanings(...slot).map((one) => [...so, one]));
      return choices.flatMap((parts) =>
        asList(build(...parts)).map((whole) => ({
          ...whole,
          arcNames: Object.assign({}, ...parts.map(({ arcNames }) => arcNames), whole.arcNames),
        })),
      );
    });
  }

  /** The places that the slots can have, judged by the fixed words alone. */
  private splits([item, ...rest]: Item[], from: number, to: number): Slot[][] {
    if (!item) return this.words.slice(from, to).every(({ isFiller }) => isFiller) ? [[]] : [];
    if ('slot' in item) {
      const found: Slot[][] = [];
      for (let end = rest.length > 0 ? from + 1 : Math.max(to, from + 1); end <= to; end++)
        for (const later of this.splits(rest, end, to)) found.push([[item.slot, from, end], ...later]);
      return found;
    }
    const ends = item.choices.flatMap((keys) => this.after(keys, from, to) ?? []);
    return [...new Set(item.isOptional ? [...ends, from] : ends)].flatMap((end) => this.splits(rest, end, to));
  }

  /** Where these words end, if they come next. */
  private after(keys: string[], from: number, to: number): number | undefined {
    let next = from;
    for (const key of keys) {
      while (next < to && this.words[next].key !== key && this.words[next].isFiller) next++;
      if (next === to || this.words[next++].key !== key) return undefined;
    }
    return next;
  }
}
