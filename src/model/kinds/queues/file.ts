import * as z from 'zod/mini';
import { nameOf, newId } from '../../document/elements';
import type { KindFile } from '../../document/kindFile';
import { nodesOfType, partsByClass, STATION_FIELDS, type Arc, type Station } from '../../document/model';
import { NameTable } from '../../document/names';
import { coordinate, list, name, offset, oneOf, positionOf, quantity, saved } from '../../document/schema';

/** A list has a value for each class. */
const byClass = z.pipe(
  z.transform((value: unknown) =>
    Array.isArray(value) && value.every((each) => typeof each !== 'object') ? value.join('; ') : value,
  ),
  quantity,
);
const STATION = z.object({
  name,
  rate: byClass,
  service: byClass,
  interarrival: byClass,
  // A list is no valid value for these two, but version 1 of the app wrote one where "2; 1" was typed.
  servers: byClass,
  capacity: byClass,
  arrivalRate: byClass,
  jobs: byClass,
  discipline: z.optional(oneOf('fcfs', 'ps', 'lcfs')),
  whenFull: z.optional(oneOf('repeat', 'lose', 'block')),
  x: coordinate,
  y: coordinate,
  labelOffset: offset,
});
const ROUTE = z.object({
  from: name,
  to: name,
  probability: byClass,
  becomes: z.optional(name),
  bend: coordinate,
  labelOffset: offset,
});

const savedByClass = (text: string): unknown =>
  partsByClass(text).length > 1 ? partsByClass(text).map((part) => saved(part.trim()) ?? '') : saved(text);

export const queuesFile: KindFile = {
  fields: { classes: z._default(z.array(name, 'must be a list of names'), []), stations: list, routes: list },

  read(file, reader) {
    const nodes = reader
      .readAll(STATION, file.stations as unknown[], 'station')
      .map(({ x, y, discipline, whenFull, ...item }): Station => ({
        ...item,
        type: 'station',
        id: newId(),
        ...positionOf({ x, y }),
        ...(discipline && discipline !== 'fcfs' && { discipline }),
        ...(whenFull && whenFull !== 'repeat' && { whenFull }),
      }));
    const names = new NameTable(nodes, 'station');
    const arcs = reader.readAll(ROUTE, file.routes as unknown[], 'route').map(({ probability, ...item }): Arc => ({
      ...item,
      type: 'arc',
      id: newId(),
      name: '',
      ...names.ends(item),
      value: probability,
    }));
    const classes = file.classes as string[];
    return { nodes, arcs, firingRewards: [], ...(classes.length > 0 && { classes }) };
  },

  write: (model) => ({
    classes: model.classes,
    stations: nodesOfType(model, 'station').map((station) => ({
      name: station.name,
      ...Object.fromEntries(
        STATION_FIELDS.map((field) => [
          field,
          (field === 'servers' || field === 'capacity' ? saved : savedByClass)(station[field]),
        ]),
      ),
      discipline: station.discipline,
      whenFull: station.whenFull,
      ...station.position,
      labelOffset: station.labelOffset,
    })),
    routes: model.arcs.map((arc) => ({
      from: nameOf(model, arc.from),
      to: nameOf(model, arc.to),
      probability: savedByClass(arc.value),
      becomes: arc.becomes,
      bend: arc.bend,
      labelOffset: arc.labelOffset,
    })),
  }),
};
