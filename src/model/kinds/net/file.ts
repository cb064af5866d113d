import * as z from 'zod/mini';
import { nameOf, newId } from '../../document/elements';
import { nodesOfType, type Arc, type Place, type Transition } from '../../document/model';
import { NameTable } from '../../document/names';
import {
  coordinate,
  list,
  name,
  offset,
  oneOf,
  positionOf,
  quantity,
  rotation,
  saved,
  table,
} from '../../document/schema';
import { ModelError } from '../../problem';
import { quoted } from '../../text/notation';
import type { Drawing, KindFile } from '../kind';

const PLACE = z.object({
  name,
  tokens: quantity,
  capacity: quantity,
  x: coordinate,
  y: coordinate,
  labelOffset: offset,
});
const TRANSITION = z.object({
  name,
  kind: z.optional(oneOf('timed', 'immediate')),
  rate: quantity,
  servers: quantity,
  weight: quantity,
  priority: quantity,
  guard: quantity,
  rewards: table,
  x: coordinate,
  y: coordinate,
  labelOffset: offset,
  rotation,
});
const ARC = z.object({
  from: name,
  to: name,
  multiplicity: quantity,
  kind: z.optional(oneOf('normal', 'input', 'output', 'inhibitor')),
  bend: coordinate,
  labelOffset: offset,
});

/** The fields that count for each timing. Only these are saved, and a file may give no others. */
const TIMING_FIELDS = { timed: ['rate', 'servers'], immediate: ['weight', 'priority'] } as const;

function readTransition(item: z.output<typeof TRANSITION>): Transition {
  const { name, kind: timing = 'timed', rate, servers, weight, priority, guard } = item;
  const stray = TIMING_FIELDS[timing === 'timed' ? 'immediate' : 'timed'].find(
    (field) => item[field] !== '' && item[field] !== '1',
  );
  if (stray)
    throw new ModelError(
      `Transition ${quoted(name)} is ${timing}, so it cannot have the field "${stray}". Check its "kind".`,
    );
  return {
    type: 'transition',
    id: newId(),
    name,
    timing,
    rate,
    servers,
    weight,
    priority,
    guard,
    ...positionOf(item),
    labelOffset: item.labelOffset,
    rotation: item.rotation,
  };
}

export const netFile: KindFile = {
  fields: { places: list, transitions: list, arcs: list, time: z.optional(oneOf('continuous')) },

  read(file, reader) {
    const places = reader.readAll(PLACE, file.places as unknown[], 'place').map((item): Place => ({
      type: 'place',
      id: newId(),
      name: item.name,
      tokens: item.tokens,
      capacity: item.capacity,
      ...positionOf(item),
      labelOffset: item.labelOffset,
    }));
    const items = reader.readAll(TRANSITION, file.transitions as unknown[], 'transition');
    const transitions = items.map(readTransition);
    const firingRewards: Drawing['firingRewards'] = transitions.map((transition, i) => [transition, items[i].rewards]);
    const nodes = [...places, ...transitions];
    const names = new NameTable(nodes, 'place or transition');
    const arcs = reader.readAll(ARC, file.arcs as unknown[], 'arc').map((item): Arc => ({
      type: 'arc',
      id: newId(),
      name: '',
      ...names.ends(item),
      value: item.multiplicity,
      bend: item.bend,
      labelOffset: item.labelOffset,
      ...(item.kind === 'inhibitor' && { inhibitor: true }),
    }));
    return { nodes, arcs, firingRewards };
  },

  write: (model, firingRewards) => ({
    places: nodesOfType(model, 'place').map((place) => ({
      name: place.name,
      tokens: saved(place.tokens),
      capacity: saved(place.capacity),
      ...place.position,
      labelOffset: place.labelOffset,
    })),
    transitions: nodesOfType(model, 'transition').map((transition) => ({
      name: transition.name,
      kind: transition.timing,
      ...Object.fromEntries(TIMING_FIELDS[transition.timing].map((field) => [field, saved(transition[field])])),
      guard: saved(transition.guard),
      rewards: firingRewards(transition.id),
      ...transition.position,
      labelOffset: transition.labelOffset,
      rotation: transition.rotation,
    })),
    arcs: model.arcs.map((arc) => ({
      from: nameOf(model, arc.from),
      to: nameOf(model, arc.to),
      multiplicity: saved(arc.value),
      kind: arc.inhibitor ? 'inhibitor' : undefined,
      bend: arc.bend,
      labelOffset: arc.labelOffset,
    })),
  }),
};
