import { elementOf } from '../../document/elements';
import { nodesOfType, type Arc, type State } from '../../document/model';
import { chainSpace } from '../../kinds/chain/space';
import type { Scope } from '../../scope/scope';
import type { Written } from '../common/written';
import { Program } from './program';
import { onlyStart, spreadStart } from './start';
import { alone, asNumber, atom, compare, logic, ONE, total, ZERO, type Term } from './terms';

/** A drawn chain: one variable, a constant for each state, and a command for each state's arcs. */
export function writeChain(scope: Scope, type: 'ctmc' | 'dtmc'): Written {
  const { model } = scope;
  const space = chainSpace(scope);
  const states = nodesOfType(model, 'state');
  const program: Program = new Program(scope, (id) => {
    const element = elementOf(model, id) as State | Arc;
    return element.type === 'state'
      ? { when: isIn(id), amount: ONE }
      : { when: isIn(element.from), amount: rate(element) };
  });
  const nameOf = (id: string): string => program.nameOf(elementOf(model, id) as State);
  program.declareParameters();
  states.forEach(({ id }, i) => program.constants.push(`const int ${nameOf(id)} = ${i};`));
  const s = program.identifiers.take('s');
  const isIn = (id: string): Term => compare(atom(s, 'int'), '=', atom(nameOf(id), 'int'));
  const rate = (arc: Arc): Term => asNumber(program.term(arc.value));

  const rows = new Map(states.map(({ id }): [string, Arc[]] => [id, []]));
  for (const arc of model.arcs) rows.get(arc.from)?.push(arc);
  const values = space.throughputs(new Float64Array(states.length).fill(1));
  const commands = [...rows].map(([id, arcs]) => {
    if (arcs.length === 0) return `  [] ${isIn(id).text} -> true;`;
    // PRISM refuses a command whose rates add up to 0.
    const idle = arcs.every((arc) => values.get(arc.id) === 0);
    const guard = logic('&', [isIn(id), ...(idle ? [compare(total(arcs.map(rate)), '>', ZERO)] : [])]);
    return `  [] ${guard.text} -> ${arcs.map((arc) => `${alone(rate(arc))} : (${s}' = ${nameOf(arc.to)})`).join(' + ')};`;
  });

  const start = onlyStart(space.process.initial);
  return program.write(type, [
    `module ${program.identifiers.take('chain')}`,
    `  ${s} : [0..${Math.max(1, states.length - 1)}]${start === undefined ? '' : ` init ${nameOf(states[start].id)}`};`,
    '',
    ...commands,
    'endmodule',
    ...(start === undefined ? spreadStart(program, space.process.initial, (state) => isIn(states[state].id)) : []),
    ...program.rewards(),
  ]);
}
