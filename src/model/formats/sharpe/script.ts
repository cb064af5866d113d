/** Reads the statements of a SHARPE script. */
import { LIMITS } from '../../base/limits';
import { quoted } from '../../base/notation';
import { linesOf } from '../common/reading';
import { readCondition, type Branch } from './condition';
import { lineFault, LineReader, QUERIES, type Context, type Formula, type QueryName } from './formula';
import { checkNames, readLink, readMember } from './members';
import type { Item, Loop, Markov, Member, Statement, System } from './statements';

/** These choose SHARPE's methods and messages, so they cannot change a result. */
const SETTINGS = /^(factor|bdd|epsilon|verbose|debug)$/;
/** These are not run, but they show that a chain has ended. */
const OTHER_STATEMENTS =
  /^(semimark|gspn|srn|pfqn|mpfqn|graph|mrgp|mstree|pms|poly|while|include|minpaths|pqcdf|lcdf)$/;
const KEYWORDS = /^(bind|var|func|markov|block|ftree|relgraph|expr|echo|format|loop|if|eval|end)$/;

const SYSTEMS = { block: 'blocks', ftree: 'faultTree', relgraph: 'graph' } as const;
/** The query behind each table of `eval`. */
const TABLES: Record<string, QueryName> = { cdf: 'tvalue', reward: 'rvalue', exrt: 'exrt', cexrt: 'cexrt' };

const keywordOf = (reader: LineReader | undefined): string =>
  /^[a-z]+(?![^\s(])/i.exec(reader?.text ?? '')?.[0].toLowerCase() ?? '';
const isCall = ({ text }: LineReader): boolean =>
  Object.hasOwn(QUERIES, /^(\w+)\s*\(/.exec(text)?.[1].toLowerCase() ?? '');

const isBranch = (reader: LineReader | undefined): boolean => /^(else$|elseif[\s(])/i.test(reader?.text ?? '');

export const isScript = (text: string): boolean =>
  /^[ \t]*(markov|bind|expr|func|ftree|block|relgraph)\b[^,;\r\n]/im.test(text) &&
  /^[ \t]*(end[ \t]*\r?$|expr[ \t])/im.test(text);

/** Without comments. A line goes on after a backslash, or after a comma or an operator inside brackets. */
function logicalLines(text: string, context: Context): LineReader[] {
  const lines: LineReader[] = [];
  let [pending, start, open] = [[] as string[], 0, 0];
  linesOf(`${text}\n`).forEach((raw, i, all) => {
    const line = raw.trim();
    if (pending.length === 0 && (line === '' || line.startsWith('*'))) return;
    if (pending.length === 0) [start, open] = [i + 1, 0];
    pending.push(line.replace(/\\$/, ''));
    open += line.split('(').length - line.split(')').length;
    if (i + 1 < all.length && (line.endsWith('\\') || (open > 0 && /[-+*/,;]$/.test(line)))) return;
    lines.push(new LineReader(pending.join(' ').trim(), start, context));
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

  /** From the condition of an `if` to its `end`. */
  private branches<T>(opening: LineReader, read: (inner: LineReader) => T[]): Branch<T[]>[] {
    const branches: Branch<T[]>[] = [];
    for (let [reader, isElse] = [opening, false]; ;) {
      const condition = isElse ? undefined : readCondition(reader);
      reader.end();
      const body = this.until(opening, read, () => isBranch(this.next) || this.next?.text.toLowerCase() === 'end');
      branches.push({ line: reader.line, condition, body });
      if (this.acceptEnd()) return branches;
      reader = this.lines[this.position++];
      if (isElse) throw lineFault(reader.line, 'after "else" there can be no other branch');
      isElse = reader.name().toLowerCase() === 'else';
    }
  }

  /** What a function gives: a formula, or an `if` that has one in each branch. */
  private result(reader: LineReader): Formula {
    const word = /^(if|bind|loop|while|epsilon)[\s(]/i.exec(reader.text)?.[1];
    if (word && word.toLowerCase() !== 'if' && /^\w+\s+[\p{L}_(]/u.test(reader.text))
      throw lineFault(reader.line, `Sojourn does not run ${quoted(word)} inside a function`);
    if (word?.toLowerCase() !== 'if') return reader.lastFormula();
    reader.name();
    const branches = this.branches(reader, (inner) => [this.result(inner)]).map(({ body, ...branch }) => {
      if (body.length !== 1) throw lineFault(branch.line, 'in a function, each branch of an "if" must have one value');
      return { ...branch, body: body[0] };
    });
    return { type: 'if', branches };
  }

  private definition(reader: LineReader, hasParameters: boolean): Statement {
    const [name, parameters] = [reader.name(), hasParameters ? reader.parameters() : []];
    const isBelow = reader.isDone && this.next !== undefined;
    const body = this.result(isBelow ? this.lines[this.position++] : reader);
    if (isBelow && !this.acceptEnd() && body.type === 'if')
      throw lineFault(reader.line, `the function ${quoted(name)} must have its "end" right after that of its "if"`);
    return { type: 'func', line: reader.line, name, parameters, body };
  }

  private table(reader: LineReader): Statement {
    reader.expect('(');
    const [start, subject] = [reader.position, reader.subject()];
    const about = reader.text.slice(start, reader.position).trim();
    reader.expect(')');
    const range = ['first value', 'last value', 'step'].map(
      (noun) => reader.number() ?? reader.fail(`the ${noun} of "eval", as a number,`),
    );
    const name = TABLES[reader.match(/(cdf|reward|c?exrt)$/iy)?.toLowerCase() ?? 'cdf'];
    reader.end();
    const index = name === 'rvalue' ? 'r' : 't';
    const query = { type: 'query', name, ...subject } as const;
    return { type: 'eval', line: reader.line, text: `${name}(${index}; ${about})`, index, range, query };
  }

  private item(reader: LineReader, count: number): Item[] {
    if (/^loop\s+\S+\s*,/i.test(reader.text))
      return (reader.name(), [this.loop(reader, (inner) => this.item(inner, count))]);
    if (/^(if|while)[\s(].*[<>=]/i.test(reader.text))
      throw lineFault(reader.line, `Sojourn does not run ${quoted(keywordOf(reader))} inside a chain`);
    const states = Array.from({ length: count }, () => reader.stateName());
    return [{ type: 'entry', line: reader.line, states, value: reader.lastFormula() }];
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
    const usualReward = rewardLine?.match(/reward\s+default/iy) ? rewardLine.lastFormula() : undefined;
    const rewards = rewardLine ? this.until(rewardLine, (line) => this.item(line, 1)) : [];
    // Initial probabilities may be left out, with or without their "end".
    let ahead = this.position;
    while (keywordOf(this.lines[ahead]) === 'loop') ahead++;
    const first = this.lines.at(ahead);
    const isStatement =
      !first ||
      isCall(first) ||
      isBranch(first) ||
      [KEYWORDS, SETTINGS, OTHER_STATEMENTS].some((words) => words.test(keywordOf(first)));
    const initial = this.acceptEnd() || isStatement ? [] : this.until(reader, (line) => this.item(line, 1));
    return { type: 'markov', line: reader.line, name, parameters, arcs, rewards, usualReward, initial };
  }

  private system(reader: LineReader, kind: System['kind']): System {
    const [name, parameters] = [reader.word(), reader.parameters()];
    reader.end();
    let directed = true;
    const members = this.until(reader, (line): Member[] => {
      if (kind !== 'graph') return [readMember(line, kind)];
      if (line.match(/bidirect$/iy)) return ((directed = false), []);
      return [readLink(line, directed)];
    });
    if (members.length === 0) throw lineFault(reader.line, `${quoted(name)} has no components`);
    if (kind !== 'graph') checkNames(members);
    return { type: 'system', kind, line: reader.line, name, parameters, members };
  }

  private binding(reader: LineReader): Statement[] {
    return [{ type: 'bind', line: reader.line, name: reader.name(), value: reader.lastFormula() }];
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
    if (isBranch(reader)) throw lineFault(line, `${quoted(keyword)} has no "if" before it`);
    if (!KEYWORDS.test(keyword))
      throw lineFault(line, `Sojourn does not run ${quoted(reader.match(/[^\s(]+/y) ?? reader.text)}`);
    if (keyword === 'end') reader.fail('a statement, or "end" alone,');
    reader.name();
    if (keyword === 'bind')
      return reader.isDone ? this.until(reader, (inner) => this.binding(inner)) : this.binding(reader);
    if (keyword === 'expr') return this.prints(reader);
    if (keyword === 'echo') return [{ type: 'echo', line, text: reader.text.slice(reader.position).trim() }];
    if (keyword === 'format') return [{ type: 'format', line, digits: reader.lastFormula() }];
    if (keyword === 'eval') return [this.table(reader)];
    if (keyword === 'if')
      return [{ type: 'if', line, branches: this.branches(reader, (inner) => this.statement(inner)) }];
    if (keyword === 'markov') return [this.markov(reader)];
    if (Object.hasOwn(SYSTEMS, keyword)) return [this.system(reader, SYSTEMS[keyword as keyof typeof SYSTEMS])];
    if (keyword === 'loop') return [this.loop(reader, (inner) => this.statement(inner))];
    return [this.definition(reader, keyword === 'func')];
  }
}

/** Throws a ModelError that gives the line. */
export function parseScript(text: string): Statement[] {
  const functions = new Set([...text.matchAll(/^[^\S\r\n]*func[\s\\]+([^\s(]+)/gim)].map(([, name]) => name));
  const remarks = new Map<number, string>();
  const reader = new ScriptReader(logicalLines(text, { functions, remarks }));
  const statements: Statement[][] = [];
  while (reader.next && !reader.acceptEnd()) statements.push(reader.statement());
  while (reader.acceptEnd());
  const { next } = reader;
  if (next)
    statements.push([
      { type: 'echo', line: next.line, text: `The script ended before line ${next.line}, so the rest was not run.` },
    ]);
  return [
    ...[...remarks].map(([line, remark]): Statement => ({ type: 'remark', line, text: remark })),
    ...statements.flat(),
  ];
}
