/** Reads the lines of a block diagram, a fault tree or a graph. */
import { listed, quoted } from '../../base/notation';
import { lineFault, type LineReader } from './formula';
import { LAWS } from './laws';
import type { Member, Part } from './statements';

const WORDS = {
  blocks: ['comp', 'series', 'parallel', 'kofn'],
  faultTree: ['basic', 'repeat', 'and', 'or', 'not', 'kofn'],
};

function readLaw(reader: LineReader): Pick<Part, 'type' | 'line' | 'law' | 'args'> {
  const { line } = reader;
  const word = reader.match(/[a-z]\w*/iy) ?? reader.fail('a law such as exp(rate) or prob(p)');
  const law = LAWS.find(({ name }) => name.toLowerCase() === word.toLowerCase());
  if (!law) {
    const names = LAWS.map(({ name }) => name);
    throw lineFault(line, `Sojourn does not have the law ${quoted(word)}. It has ${listed(names, names.length)}`);
  }
  reader.expect('(');
  const args = reader.list(() => reader.formula());
  reader.expect(')');
  reader.end();
  if (args.length !== law.parameters.length)
    throw lineFault(line, `the law ${quoted(word)} is written ${law.name}(${law.parameters.join(', ')})`);
  return { type: 'part', line, law, args };
}

export function readMember(reader: LineReader, kind: keyof typeof WORDS): Member {
  const written = reader.word();
  const word = written.toLowerCase();
  if (!WORDS[kind].includes(word))
    throw lineFault(
      reader.line,
      `Sojourn does not have ${quoted(written)} in a ${kind === 'blocks' ? 'block diagram' : 'fault tree'}. It has ${listed(WORDS[kind], WORDS[kind].length)}, and then "end"`,
    );
  const name = reader.word();
  if (/comp|basic|repeat/.test(word)) return { ...readLaw(reader), name, isShared: word === 'repeat' };
  const counts = word === 'kofn' ? [reader.formula(), (reader.expect(','), reader.formula())] : [];
  const inputs: string[] = [];
  while (reader.accept(',') || !reader.isDone) inputs.push(reader.word());
  return { type: 'gate', line: reader.line, name, rule: word === 'kofn' ? 'kOfN' : word, inputs, counts };
}

export function readLink(reader: LineReader, directed: boolean): Part {
  const ends: [string, string] = [reader.word(), reader.word()];
  return { ...readLaw(reader), name: ends.join('_'), isShared: true, ends, directed };
}

/** Only the first definition of a name is used, so a second one that differs would be lost. */
export function checkNames(members: Member[]): void {
  const first = new Map<string, Member>();
  const meaning = (member: Member): string => JSON.stringify({ ...member, line: 0 });
  for (const member of members) {
    const earlier = first.get(member.name);
    if (!earlier) first.set(member.name, member);
    else if (meaning(earlier) !== meaning(member))
      throw lineFault(member.line, `${quoted(member.name)} was already defined in line ${earlier.line}`);
  }
}
