/** Writes a block diagram or a fault tree, or a part of one, as a `block` or an `ftree`. */
import type { Part } from '../../kinds/reliability/failureModels';
import type { Junction, Structure } from '../../kinds/reliability/structure';
import { ScriptNames } from './names';

export interface Hierarchy {
  /** Each after its inputs. */
  junctions: Junction[];
  parts: Part[];
  /** The ids of the parts that reach the top in more than one way. */
  repeated: Set<string>;
}

/** A name in the script, or its negation. SHARPE takes a `not` of a `not` as one `not`, so negations are written last. */
interface Literal {
  name: string;
  isNegated: boolean;
}

const negation = ({ name, isNegated }: Literal): Literal => ({ name, isNegated: !isNegated });

/** What an element depends on. */
export function hierarchyBelow({ junctions, parts }: Structure, top: string): Hierarchy {
  const ways = new Map([[top, 1]]);
  for (const { gate, inputs } of junctions.toReversed()) {
    // An XOR is written with each input twice.
    const own = (ways.get(gate.id) ?? 0) * (gate.rule === 'xor' ? 2 : 1);
    for (const input of own > 0 ? inputs : []) ways.set(input, Math.min(2, (ways.get(input) ?? 0) + own));
  }
  return {
    junctions: junctions.filter(({ gate }) => ways.has(gate.id)),
    parts: parts.filter(({ id }) => ways.has(id)),
    repeated: new Set(parts.flatMap(({ id }) => (ways.get(id) === 2 ? id : []))),
  };
}

/** In SHARPE each use of a name in a `block` is a copy of its own. Only an `ftree` can share a component. */
export function writeHierarchy(
  name: string,
  { junctions, parts, repeated }: Hierarchy,
  isDiagram: boolean,
  lawOf: (part: Part) => string,
): string[] {
  const isBlock = isDiagram && repeated.size === 0;
  const names = new ScriptNames();
  const written = new Map<string, Literal>();
  const lines = parts.map((part) => {
    const own = names.take(part.name);
    written.set(part.id, { name: own, isNegated: false });
    return `${isBlock ? 'comp' : repeated.has(part.id) ? 'repeat' : 'basic'} ${own} ${lawOf(part)}`;
  });
  const nameFor = (literal: Literal): string =>
    literal.isNegated ? add('not', `not_${literal.name}`, [negation(literal)]).name : literal.name;
  function add(word: string, wanted: string, inputs: Literal[], counts = ''): Literal {
    const [own, listed] = [names.take(wanted), inputs.map(nameFor).join(' ')];
    lines.push(`${word} ${own} ${counts}${listed}`);
    return { name: own, isNegated: false };
  }
  function addGate({ gate, inputs: ids, sizes, threshold }: Junction): Literal {
    // SHARPE makes a copy for each use of a name that is not repeated.
    const inputs = ids.flatMap((id, i) => new Array<Literal>(sizes[i]).fill(written.get(id) as Literal));
    const count = inputs.length;
    if (gate.rule === 'not') return negation(inputs[0]);
    if (gate.rule === 'xor') {
      const alone = [0, 1].map((i) => add('and', `only_${inputs[i].name}`, [inputs[i], negation(inputs[1 - i])]));
      return add('or', gate.name, alone);
    }
    // SHARPE takes no gate with one input.
    if (count === 1) return inputs[0];
    // A block counts the inputs that must work, and a tree those that must fail.
    if (gate.rule === 'kOfN')
      return add('kofn', gate.name, inputs, `${isBlock ? count - threshold + 1 : threshold}, ${count}, `);
    const [any, all] = isBlock ? ['series', 'parallel'] : ['or', 'and'];
    return add(threshold === 1 ? any : all, gate.name, inputs);
  }
  for (const junction of junctions) written.set(junction.gate.id, addGate(junction));
  // The last line is the system, so a negation at the top needs its line.
  nameFor([...written.values()].at(-1) as Literal);
  return [`${isBlock ? 'block' : 'ftree'} ${name}`, ...lines, 'end'];
}
