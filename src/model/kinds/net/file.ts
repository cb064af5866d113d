import * as z from 'zod/mini';
import { quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import { nameOf, newId } from '../../document/elements';
import type { Drawing, KindFile } from '../../document/kindFile';
import {
  nodesOfType,
  TIMING_FIELDS,
  timingFields,
  type Arc,
  type Model,
  type Place,
  type Transition,
} from '../../document/model';
import { NameTable } from '../../document/names';
import {
  coordinate,
  corners,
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
  kind: z.optional(oneOf('timed', 'immediate', 'general')),
  rate: quantity,
  probability: quantity,
  delay: quantity,
  policy: z.optional(oneOf('restart', 'resume')),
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
  via: corners,
  labelOffset: offset,
});

/** Only the fields that count for a transition's timing are saved, and a file may give no others. */
function readTransition(item: z.output<typeof TRANSITION>, time: Model['time']): Transition {
  const { name, kind: timing = 'timed', rate, probability, delay, servers, weight, priority, guard } = item;
  const own = timingFields({ time }, timing);
  const subject = `Transition ${quoted(name)}`;
  if (timing === 'timed' && (time ? rate : probability) !== '')
    throw new ModelError(
      time
        ? `${subject} is in a discrete-time net, so it needs a "probability" in place of its "rate".`
        : `${subject} cannot have the field "probability" unless the net has "time": "discrete".`,
    );
  const stray =
    TIMING_FIELDS.find(
      (field) => !own.includes(field) && item[field] !== '' && (item[field] !== '1' || field === 'delay'),
    ) ??
    (item.policy === 'resume' && timing !== 'general' && 'policy');
  if (stray) throw new ModelError(`${subject} is ${timing}, so it cannot have the field "${stray}". Check its "kind".`);
  return {
    type: 'transition',
    id: newId(),
    name,
    timing,
    rate,
    probability,
    delay,
    ...(item.policy === 'resume' && { resumes: true }),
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
  fields: { places: list, transitions: list, arcs: list, time: z.optional(oneOf('continuous', 'discrete')) },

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
    const time = file.time === 'discrete' ? file.time : undefined;
    const transitions = items.map((item) => readTransition(item, time));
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
      ...(item.via?.length && { via: item.via }),
      labelOffset: item.labelOffset,
      ...(item.kind === 'inhibitor' && { inhibitor: true }),
    }));
    return { nodes, arcs, firingRewards, ...(time && { time }) };
  },

  write: (model, firingRewards) => ({
    time: model.time,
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
      ...Object.fromEntries(timingFields(model, transition.timing).map((field) => [field, saved(transition[field])])),
      policy: transition.timing === 'general' && transition.resumes ? 'resume' : undefined,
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
      via: arc.via,
      labelOffset: arc.labelOffset,
    })),
  }),
};
