import { UP } from '../../scope/scope';
import { TRUE } from '../../solvers/bdd/bdd';
import type { Structure } from './structure';

/** What is down once some components have failed, in this order, and the rest work. Copies fail together, and no changeover fails. UP stands for the system. */
export function downAfter({ bdd, parts, junctions, failed }: Structure, order: string[], top?: string): Set<string> {
  const [down, disordered] = [new Set<string>(), new Set<string>()];
  for (const id of [undefined, ...order]) {
    if (id) down.add(id);
    for (const { gate, inputs, sizes, threshold } of junctions) {
      const states = inputs.map((input) => down.has(input));
      const count = sizes.reduce((sum, size, i) => sum + (states[i] ? size : 0), 0);
      if (gate.rule === 'pand' && states.some((isDown, i) => isDown && states[i - 1] === false))
        disordered.add(gate.id);
      const isDown =
        gate.rule === 'not'
          ? count === 0
          : gate.rule === 'xor'
            ? count === 1
            : count >= threshold && !disordered.has(gate.id);
      down[isDown ? 'add' : 'delete'](gate.id);
    }
  }
  if (top !== undefined) return down.has(top) ? down.add(UP) : down;
  let node = failed.get(UP) as number;
  while (node > TRUE) node = down.has(parts[bdd.variable[node]].id) ? bdd.high[node] : bdd.low[node];
  return node === TRUE ? down.add(UP) : down;
}
