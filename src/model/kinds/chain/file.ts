import * as z from 'zod/mini';
import { nameOf, newId } from '../../document/elements';
import type { Drawing, KindFile } from '../../document/kindFile';
import { nodesOfType, type Arc, type State } from '../../document/model';
import { NameTable } from '../../document/names';
import { coordinate, list, name, offset, positionOf, quantity, saved, table, text } from '../../document/schema';

const STATE = z.object({ name, initial: quantity, x: coordinate, y: coordinate, labelOffset: offset });
const ARC = { from: name, to: name, name: text, bend: coordinate, labelOffset: offset, rewards: table };

export function chainFile(valueField: 'rate' | 'probability'): KindFile {
  const arcSchema =
    valueField === 'rate' ? z.object({ ...ARC, rate: quantity }) : z.object({ ...ARC, probability: quantity });
  return {
    fields: { states: list, transitions: list },

    read(file, reader) {
      const nodes = reader.readAll(STATE, file.states as unknown[], 'state').map((item): State => ({
        type: 'state',
        id: newId(),
        name: item.name,
        initial: item.initial,
        ...positionOf(item),
        labelOffset: item.labelOffset,
      }));
      const names = new NameTable(nodes, 'state');
      const firingRewards: Drawing['firingRewards'] = [];
      const arcs = reader.readAll(arcSchema, file.transitions as unknown[], 'transition').map((item) => {
        const value = 'rate' in item ? item.rate : item.probability;
        const arc: Arc = {
          type: 'arc',
          id: newId(),
          name: item.name,
          ...names.ends(item),
          value,
          bend: item.bend,
          labelOffset: item.labelOffset,
        };
        firingRewards.push([arc, item.rewards]);
        return arc;
      });
      return { nodes, arcs, firingRewards };
    },

    write: (model, firingRewards) => ({
      states: nodesOfType(model, 'state').map((state) => ({
        name: state.name,
        initial: saved(state.initial),
        ...state.position,
        labelOffset: state.labelOffset,
      })),
      transitions: model.arcs.map((arc) => ({
        from: nameOf(model, arc.from),
        to: nameOf(model, arc.to),
        [valueField]: saved(arc.value),
        name: arc.name || undefined,
        rewards: firingRewards(arc.id),
        bend: arc.bend,
        labelOffset: arc.labelOffset,
      })),
    }),
  };
}
