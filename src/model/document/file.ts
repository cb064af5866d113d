/** The fields of the `*.sojourn.json` format that all kinds share. Each kind adds its own in a KindFile. */
import * as z from 'zod/mini';
import { quoted } from '../base/notation';
import { describe, elementOf, newId, quantityFields, readField } from './elements';
import type { KindFile } from './kindFile';
import { emptyModel, isBlank, nodesOfType, occupiedNodes, type KindName, type Model, type Reward } from './model';
import { NameTable } from './names';
import { coordinate, FieldReader, list, name, quantity, saved, table, text, type Json } from './schema';
import { readSweeps, writeSweeps } from './sweepFile';
import { readUntyped, UNTYPED_MARK, writeUntyped } from './untyped';

export const FILE_VERSION = 1;

const HEADER = {
  format: text,
  version: text,
  kind: text,
  title: text,
  description: text,
  timeUnit: text,
  approximation: text,
  parameters: list,
  rewards: list,
  measures: list,
  sweeps: list,
  textNotes: list,
  untyped: list,
  dependability: z._default(z.unknown(), {}),
};
const PARAMETER = z.object({ name, value: quantity });
const REWARD = z.object({ name, value: quantity, states: table, places: table });
const MEASURE = z.object({ name: text, value: quantity });
const NOTE = z.object({ text, x: coordinate, y: coordinate });
const DEPENDABILITY = z.object({
  up: quantity,
  unsafe: quantity,
  performance: quantity,
  level: quantity,
  time: quantity,
});

/** Reads the fields of a file whose format, version and kind have been checked. */
export function readFields(json: unknown, kind: KindName, kindFile: KindFile, notices: string[] = []): Model {
  const reader = new FieldReader();
  const file = reader.read(z.object({ ...kindFile.fields, ...HEADER }), json, 'The model');
  const { nodes, arcs, firingRewards, ...settings } = kindFile.read(file, reader);
  const model: Model = {
    kind,
    ...settings,
    ...(file.approximation && { approximation: file.approximation }),
    title: file.title,
    description: file.description,
    timeUnit: file.timeUnit,
    nodes,
    arcs,
    notes: reader.readAll(NOTE, file.textNotes, 'note').map((item) => ({
      type: 'note',
      id: newId(),
      name: '',
      text: item.text,
      position: { x: item.x ?? 0, y: item.y ?? 0 },
    })),
    parameters: reader
      .readAll(PARAMETER, file.parameters, 'parameter')
      .map((item) => ({ type: 'parameter', id: newId(), ...item })),
    rewards: [],
    sweeps: [],
    dependability: {
      ...emptyModel(kind).dependability,
      ...reader.read(DEPENDABILITY, file.dependability, 'Dependability'),
    },
    measures: reader
      .readAll(MEASURE, file.measures, 'measure')
      .map((item) => ({ type: 'measure', id: newId(), ...item })),
  };

  const earners = {
    states: new NameTable(nodesOfType(model, 'state'), 'state'),
    places: new NameTable(
      occupiedNodes(model).filter(({ type }) => type !== 'state'),
      'place',
    ),
  };
  for (const item of reader.readAll(REWARD, file.rewards, 'reward')) {
    const amounts = (['states', 'places'] as const).flatMap((key) =>
      item[key].map(([earner, amount]) => [earners[key].idOf(earner, `Reward ${quoted(item.name)}`), amount]),
    );
    model.rewards.push({
      type: 'reward',
      id: newId(),
      name: item.name,
      value: item.value,
      amounts: Object.fromEntries(amounts),
    });
  }
  new NameTable([...model.parameters, ...model.rewards], 'parameter or reward');
  const rewardNames = new NameTable(model.rewards, 'reward');
  for (const [earner, amounts] of firingRewards) {
    for (const [reward, amount] of amounts) {
      const id = rewardNames.idOf(reward, describe(model, earner));
      (elementOf(model, id) as Reward).amounts[earner.id] = amount;
    }
  }
  model.sweeps = readSweeps(file.sweeps, model, reader);
  readUntyped(model, reader.readAll(UNTYPED_MARK, file.untyped, 'untyped value'));
  notices.push(...reader.notices);
  return model;
}

function savedTable(pairs: [string, string][]): Json | undefined {
  const filled = pairs.filter(([, amount]) => !isBlank(amount));
  return filled.length > 0 ? Object.fromEntries(filled.map(([key, amount]) => [key, saved(amount)])) : undefined;
}

export function writeFields(model: Model, kindFile: KindFile): Json {
  const unlessEmpty = <T>(items: T[]): T[] | undefined => (items.length > 0 ? items : undefined);
  const amountsOf = (reward: Reward, type: 'state' | 'place'): Json | undefined =>
    savedTable(
      Object.entries(reward.amounts).flatMap(([id, amount]): [string, string][] => {
        const earner = elementOf(model, id);
        return earner &&
          earner.type !== 'arc' &&
          earner.type !== 'transition' &&
          (earner.type === 'state') === (type === 'state')
          ? [[earner.name, amount]]
          : [];
      }),
    );
  return {
    format: 'sojourn',
    version: FILE_VERSION,
    kind: model.kind,
    title: model.title || undefined,
    description: model.description || undefined,
    timeUnit: model.timeUnit || undefined,
    approximation: model.approximation,
    parameters: unlessEmpty(model.parameters.map((item) => ({ name: item.name, value: saved(item.value) }))),
    ...kindFile.write(model, (id) =>
      savedTable(model.rewards.map((reward) => [reward.name, reward.amounts[id] ?? ''])),
    ),
    rewards: unlessEmpty(
      model.rewards.map((item) => ({
        name: item.name,
        value: saved(item.value),
        states: amountsOf(item, 'state'),
        places: amountsOf(item, 'place'),
      })),
    ),
    measures: unlessEmpty(
      model.measures.map((item) => ({ name: item.name || undefined, value: saved(item.value) ?? '' })),
    ),
    sweeps: unlessEmpty(writeSweeps(model)),
    textNotes: unlessEmpty(model.notes.map((note) => ({ text: note.text, ...note.position }))),
    untyped: unlessEmpty(writeUntyped(model)),
    dependability: savedTable(
      quantityFields(model.dependability).map((key) => [key, readField(model.dependability, key)]),
    ),
  };
}
