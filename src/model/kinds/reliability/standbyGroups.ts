/** Finds the standby groups of a block diagram or a fault tree, and refuses those that have no clear meaning. */
import { quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import { describe, elementOf } from '../../document/elements';
import type { Gate, Model, Node } from '../../document/model';
import { UNCOUNTED_RULES } from './hierarchy';
import type { Junction, StandbyGroup } from './structure';

/** The id of a group's gate, if the component is one of its inputs and it has only one in use at a time. */
export function takesTurnsIn(groups: Map<string, StandbyGroup>, id: string): string | undefined {
  const own = groups.get(id)?.junctions.at(-1);
  return own?.needed === 1 && own.inputs.includes(id) ? own.gate.id : undefined;
}

/**
 * By the id of each outermost standby gate, and of each element below it.
 * @param junctions each come after their inputs.
 */
export function standbyGroups(model: Model, junctions: Junction[]): Map<string, StandbyGroup> {
  const groups = new Map<string, StandbyGroup>();
  const refuse = (id: string, cause: string): never => {
    throw new ModelError({ element: id, message: `${describe(model, elementOf(model, id) as Node)} ${cause}.` });
  };
  function refuseSharing(id: string, one: Gate, other: Gate): never {
    const where = one === other ? `twice below the standby gate` : `below the standby gates ${quoted(other.name)} and`;
    return refuse(
      id,
      `stands ${where} ${quoted(one.name)}, so it is not clear when it is idle. Make a shared spare the input of one gate with a higher k, and put a shared support outside the gate`,
    );
  }
  for (const junction of junctions.toReversed()) {
    const { gate, inputs } = junction;
    const group = groups.get(gate.id) ?? (gate.rule === 'standby' ? { gate, junctions: [] } : undefined);
    if (!group) continue;
    const uncounted = UNCOUNTED_RULES[gate.rule];
    if (uncounted)
      refuse(gate.id, `is ${uncounted}, which cannot stand below the standby gate ${quoted(group.gate.name)}`);
    groups.set(gate.id, group);
    group.junctions.unshift(junction);
    for (const id of inputs) {
      const other = groups.get(id);
      if (other) refuseSharing(id, group.gate, other.gate);
      groups.set(id, group);
    }
  }
  return groups;
}
