/** The `*.sojourn.json` format. */
import * as z from 'zod/mini';
import { parseJson, printJson } from '../base/json';
import { KINDS } from '../kinds/registry';
import { ModelError } from '../base/problem';
import { quoted } from '../base/notation';
import { describe, elementOf, newId, quantityFields, readField } from './elements';
import { emptyModel, isBlank, nodesOfType, occupiedNodes, type KindName, type Model, type Reward } from './model';
import { NameTable } from './names';
import {
  coordinate,
  FieldReader,
  isObject,
  list,
  name,
  oneOf,
  quantity,
  saved,
  table,
  text,
  type Json,
} from './schema';
import { readSweeps, writeSweeps } from './sweepFile';

const VERSION = 1;

const HEADER = {
  format: text,
  version: text,
  kind: oneOf(...(Object.keys(KINDS) as KindName[])),
  title: text,
  description: text,
  timeUnit: text,
  approximation: text,
  parameters: list,
  rewards: list,
  measures: list,
  sweeps: list,
  textNotes: list,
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

function field(file: Json, key: string): unknown {
  return Object.entries(file).find(([candidate]) => candidate.trim().toLowerCase() === key)?.[1];
}

/** Checks the fields that say how to read the rest. */
function kindOf(file: unknown): KindName {
  const format = isObject(file) && field(file, 'format');
  if (!isObject(file) || typeof format !== 'string' || format.trim().toLowerCase() !== 'sojourn') {
    throw new ModelError('The file is not a Sojourn model: it lacks "format": "sojourn".');
  }
  const version = Number(field(file, 'version'));
  if (version > VERSION) {
    throw new ModelError(
      `The file has version ${version}, from a newer Sojourn. This one reads version ${VERSION}: update it to open the file.`,
    );
  }
  if (version !== VERSION) throw new ModelError(`The file needs "version": ${VERSION}.`);
  return new FieldReader().read(z.object({ kind: HEADER.kind }), { kind: field(file, 'kind') }, 'The model').kind;
}

export function readModelFile(source: string, notices: string[] = []): Model {
  return readJson(parseJson(source), notices);
}

/** A model from the fields of a file, as the readers of other formats put them together. */
export function modelFromFields(fields: Json): Model {
  return readJson({ ...fields, format: 'sojourn', version: VERSION }, []);
}

function readJson(json: unknown, notices: string[]): Model {
  const kind = KINDS[kindOf(json)];
  const reader = new FieldReader();
  const file = reader.read(z.object({ ...kind.file.fields, ...HEADER }), json, 'The model');
  const { nodes, arcs, firingRewards, ...settings } = kind.file.read(file, reader);
  const model: Model = {
    kind: file.kind,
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
      ...emptyModel(file.kind).dependability,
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
  notices.push(...reader.notices);
  return model;
}

function savedTable(pairs: [string, string][]): Json | undefined {
  const filled = pairs.filter(([, amount]) => !isBlank(amount));
  return filled.length > 0 ? Object.fromEntries(filled.map(([key, amount]) => [key, saved(amount)])) : undefined;
}

export const writeModelFile = (model: Model): string => printJson(fieldsOf(model));

export function fieldsOf(model: Model): Json {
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
    version: VERSION,
    kind: model.kind,
    title: model.title || undefined,
    description: model.description || undefined,
    timeUnit: model.timeUnit || undefined,
    approximation: model.approximation,
    parameters: unlessEmpty(model.parameters.map((item) => ({ name: item.name, value: saved(item.value) }))),
    ...KINDS[model.kind].file.write(model, (id) =>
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
    dependability: savedTable(
      quantityFields(model.dependability).map((key) => [key, readField(model.dependability, key)]),
    ),
  };
}
