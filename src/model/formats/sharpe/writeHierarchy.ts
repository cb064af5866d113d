/** Writes a block diagram or a fault tree, or a part of one, as a `block` or an `ftree`. */
import type { Part } from '../../kinds/logic/lives';
import type { Junction, Structure } from '../../kinds/logic/structure';
import { ScriptNames } from './names';

export interface Hierarchy {
  /** Each after its inputs. */
  junctions: Junction[];
  parts: Part[];
  /** The ids of the parts that reach the top in more than one way. */
  repeated: Set<string>;
}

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
  const written = new Map(parts.map((part) => [part.id, names.take(part.name)]));
  const lines = parts.map(
    (part) => `${isBlock ? 'comp' : repeated.has(part.id) ? 'repeat' : 'basic'} ${written.get(part.id)} ${lawOf(part)}`,
  );
  function add(word: string, wanted: string, inputs: string[]): string {
    const own = names.take(wanted);
    lines.push(`${word} ${own} ${inputs.join(' ')}`);
    return own;
  }
  function addGate({ gate, inputs: ids, threshold }: Junction): string {
    const inputs = ids.map((id) => written.get(id) as string);
    const count = inputs.length;
    if (gate.rule === 'not') return add('not', gate.name, inputs);
    if (gate.rule === 'xor') {
      const alone = [0, 1].map((i) =>
        add('and', `only_${inputs[i]}`, [inputs[i], add('not', `no_${inputs[1 - i]}`, [inputs[1 - i]])]),
      );
      return add('or', gate.name, alone);
    }
    // SHARPE takes no gate with one input.
    if (count === 1) return inputs[0];
    // A block counts the inputs that must work, and a tree those that must fail.
    if (gate.rule === 'kOfN')
      return add('kofn', gate.name, [`${isBlock ? count - threshold + 1 : threshold}, ${count},`, ...inputs]);
    const [any, all] = isBlock ? ['series', 'parallel'] : ['or', 'and'];
    return add(threshold === 1 ? any : all, gate.name, inputs);
  }
  for (const junction of junctions) written.set(junction.gate.id, addGate(junction));
  return [`${isBlock ? 'block' : 'ftree'} ${name}`, ...lines, 'end'];
}
