/** The statements of a SHARPE script. */
import { LIMITS } from '../../limits';
import { quoted } from '../../text/notation';
import { linesOf } from '../reading';
import { lineFault, LineReader, QUERIES, type Formula, type StateName } from './formula';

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

/** A component, a link or a gate of a block diagram, a fault tree or a graph. */
export type Member = { line: number; name: string } & (
  | {
      type: 'part';
      law: 'exp' | 'prob';
      value: Formula;
      /** All its uses are one component. */ isShared: boolean;
      ends?: [string, string];
      directed?: boolean;
    }
  | { type: 'gate'; rule: string; inputs: string[]; /** k and n. */ counts: Formula[] }
);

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
  | { type: 'format'; line: number; digits: Formula }
  | Markov
  | System
  | Loop<Statement>;

const SETTINGS = /^(factor|epsilon|verbose|debug)$/;
const OTHER_MODELS = /^(semimark|gspn|srn|pfqn|mpfqn|graph|mrgp|mstree|pms|poly|if|while|eval|include)$/;
const KEYWORDS = /^(bind|var|func|markov|block|ftree|relgraph|expr|echo|format|loop|end)$/;

const SYSTEMS = { block: 'blocks', ftree: 'faultTree', relgraph: 'graph' } as const;
const WORDS = { blocks: /(comp|series|parallel|kofn)\b/iy, faultTree: /(basic|repeat|and|or|not|kofn)\b/iy };

const keywordOf = (reader: LineReader | undefined): string =>
  /^[a-z]+(?![^\s(])/i.exec(reader?.text ?? '')?.[0].toLowerCase() ?? '';
const isCall = ({ text }: LineReader): boolean =>
  Object.hasOwn(QUERIES, /^(\w+)\s*\(/.exec(text)?.[1].toLowerCase() ?? '');

export const isScript = (text: string): boolean =>
  /^[ \t]*(markov|bind|expr|func|ftree|block|relgraph)\b[^,;\r\n]/im.test(text) &&
  /^[ \t]*(end[ \t]*\r?$|expr[ \t])/im.test(text);

/** Without comments. A line goes on after a backslash, or after a comma or an operator inside brackets. */
function logicalLines(text: string): LineReader[] {
  const lines: LineReader[] = [];
  let [pending, start, open] = [[] as string[], 0, 0];
  linesOf(`${text}\n`).forEach((raw, i, all) => {
    const line = raw.trim();
    if (pending.length === 0 && (line === '' || line.startsWith('*'))) return;
    if (pending.length === 0) [start, open] = [i + 1, 0];
    pending.push(line.replace(/\\$/, ''));
    open += line.split('(').length - line.split(')').length;
    if (i + 1 < all.length && (line.endsWith('\\') || (open > 0 && /[-+*/,;]$/.test(line)))) return;
    lines.push(new LineReader(pending.join(' ').trim(), start));
    pending = [];
  });
  return lines.filter((line) => line.text !== '');
}

class ScriptReader {
  private position = 0;
  private depth = 0;

  constructor(private readonly lines: LineReader[]) {}

  get next(): LineReader | undefined {
    return this.lines.at(this.position);
  }

  acceptEnd(): boolean {
    return this.next?.text.toLowerCase() === 'end' && ++this.position > 0;
  }

  /** The lines up to an `end`. @param opening the line that needs it. */
  private until<T>(
    opening: LineReader,
    read: (reader: LineReader) => T[],
    stop = (): boolean => this.acceptEnd(),
  ): T[] {
    const items: T[][] = [];
    if (++this.depth > LIMITS.expressionDepth)
      throw lineFault(opening.line, `it is nested too deeply: the limit is ${LIMITS.expressionDepth} levels`);
    while (!stop()) {
      if (!this.next) throw lineFault(opening.line, `${quoted(opening.text)} has no "end"`);
      items.push(read(this.lines[this.position++]));
    }
    this.depth--;
    return items.flat();
  }

  private loop<T>(reader: LineReader, read: (inner: LineReader) => T[]): Loop<T> {
    const index = reader.name();
    reader.expect(',');
    const range = reader.list(() => reader.formula());
    reader.end();
    if (range.length < 2 || range.length > 3)
      throw lineFault(reader.line, 'a loop is written "loop t, from, to, step"');
    return { type: 'loop', line: reader.line, index, range, body: this.until(reader, read) };
  }

  private item(reader: LineReader, count: number): Item[] {
    if (/^loop\s+\S+\s*,/i.test(reader.text))
      return (reader.name(), [this.loop(reader, (inner) => this.item(inner, count))]);
    const states = Array.from({ length: count }, () => reader.stateName());
    const value = reader.formula();
    reader.end();
    return [{ type: 'entry', line: reader.line, states, value }];
  }

  private markov(reader: LineReader): Markov {
    const [name, parameters] = [reader.word(), reader.parameters()];
    reader.match(/readprobs/iy);
    reader.end();
    let rewardLine: LineReader | undefined;
    const opensRewards = (): boolean =>
      /^reward(\s+default\b.*)?$/i.test(this.next?.text ?? '') &&
      (rewardLine = this.lines[this.position++]) !== undefined;
    const arcs = this.until(
      reader,
      (line) => this.item(line, 2),
      () => this.acceptEnd() || opensRewards(),
    );
    const usualReward = rewardLine?.match(/reward\s+default/iy) ? rewardLine.formula() : undefined;
    const rewards = rewardLine ? this.until(rewardLine, (line) => this.item(line, 1)) : [];
    // Initial probabilities may be left out, with or without their "end".
    let ahead = this.position;
    while (keywordOf(this.lines[ahead]) === 'loop') ahead++;
    const first = this.lines.at(ahead);
    const isStatement =
      !first || isCall(first) || [KEYWORDS, SETTINGS, OTHER_MODELS].some((words) => words.test(keywordOf(first)));
    const initial = this.acceptEnd() || isStatement ? [] : this.until(reader, (line) => this.item(line, 1));
    return { type: 'markov', line: reader.line, name, parameters, arcs, rewards, usualReward, initial };
  }

  private law(reader: LineReader): Pick<Member & { type: 'part' }, 'type' | 'line' | 'law' | 'value'> {
    const law = (reader.match(/(exp|prob)(?=\s*\()/iy) ?? reader.fail('exp(rate) or prob(p)')).toLowerCase() as
      'exp' | 'prob';
    reader.expect('(');
    const value = reader.formula();
    reader.expect(')');
    reader.end();
    return { type: 'part', line: reader.line, law, value };
  }

  private member(reader: LineReader, kind: keyof typeof WORDS): Member {
    const word = (
      reader.match(WORDS[kind]) ??
      reader.fail(kind === 'blocks' ? 'comp, series, parallel or kofn' : 'basic, repeat, and, or, not or kofn')
    ).toLowerCase();
    const name = reader.word();
    if (/comp|basic|repeat/.test(word)) return { ...this.law(reader), name, isShared: word === 'repeat' };
    const counts = word === 'kofn' ? [reader.formula(), (reader.expect(','), reader.formula())] : [];
    const inputs: string[] = [];
    while (reader.accept(',') || !reader.isDone) inputs.push(reader.word());
    return { type: 'gate', line: reader.line, name, rule: word === 'kofn' ? 'kOfN' : word, inputs, counts };
  }

  private system(reader: LineReader, kind: System['kind']): System {
    const [name, parameters] = [reader.word(), reader.parameters()];
    reader.end();
    let directed = true;
    const members = this.until(reader, (line): Member[] => {
      if (kind !== 'graph') return [this.member(line, kind)];
      if (line.match(/bidirect$/iy)) return ((directed = false), []);
      const ends: [string, string] = [line.word(), line.word()];
      return [{ ...this.law(line), name: ends.join('_'), isShared: true, ends, directed }];
    });
    if (members.length === 0) throw lineFault(reader.line, `${quoted(name)} has no components`);
    return { type: 'system', kind, line: reader.line, name, parameters, members };
  }

  private binding(reader: LineReader): Statement[] {
    const [name, value] = [reader.name(), reader.formula()];
    reader.end();
    return [{ type: 'bind', line: reader.line, name, value }];
  }

  private prints(reader: LineReader): Statement[] {
    const prints = reader.list((): Statement => {
      const [start, value] = [reader.position, reader.formula()];
      return {
        type: 'print',
        line: reader.line,
        text: reader.text.slice(start, reader.position).trim().replace(/\s+/g, ' '),
        value,
      };
    });
    reader.end();
    return prints;
  }

  statement(reader = this.lines[this.position++]): Statement[] {
    const { line } = reader;
    const keyword = keywordOf(reader);
    if (isCall(reader)) return this.prints(reader);
    if (SETTINGS.test(keyword)) return [];
    if (OTHER_MODELS.test(keyword)) throw lineFault(line, `Sojourn does not run ${quoted(keyword)}`);
    if (!KEYWORDS.test(keyword) || keyword === 'end') reader.fail('bind, markov, func, expr or loop');
    reader.name();
    if (keyword === 'bind')
      return reader.isDone ? this.until(reader, (inner) => this.binding(inner)) : this.binding(reader);
    if (keyword === 'expr') return this.prints(reader);
    if (keyword === 'echo') return [{ type: 'echo', line, text: reader.text.slice(reader.position).trim() }];
    if (keyword === 'format') return [{ type: 'format', line, digits: reader.formula() }];
    if (keyword === 'markov') return [this.markov(reader)];
    if (Object.hasOwn(SYSTEMS, keyword)) return [this.system(reader, SYSTEMS[keyword as keyof typeof SYSTEMS])];
    if (keyword === 'loop') return [this.loop(reader, (inner) => this.statement(inner))];
    const [name, parameters] = [reader.name(), keyword === 'func' ? reader.parameters() : []];
    const below = reader.isDone && this.next ? this.lines[this.position++] : reader;
    const body = below.formula();
    below.end();
    if (below !== reader) this.acceptEnd();
    return [{ type: 'func', line, name, parameters, body }];
  }
}

/** Throws a ModelError that gives the line. */
export function parseScript(text: string): Statement[] {
  const reader = new ScriptReader(logicalLines(text));
  const statements: Statement[][] = [];
  while (reader.next && !reader.acceptEnd()) statements.push(reader.statement());
  while (reader.acceptEnd());
  const { next } = reader;
  if (next)
    statements.push([
      { type: 'echo', line: next.line, text: `The script ended before line ${next.line}, so the rest was not run.` },
    ]);
  return statements.flat();
}
