/** Edits change a model in place: the store hands them an Immer draft. */
import { quoted } from '../base/notation';
import { ModelError, type Change } from '../base/problem';
import { meanTimeOf } from '../expression/meanTime';
import { withProductSigns } from '../expression/notation';
import { renameIn, type Namespace } from '../expression/rename';
import { ELEMENT_TYPES, isLink, namespacesOf, newId, quantityFields, readField, writeField } from './elements';
import {
  allElements,
  movables,
  nodesOfType,
  timingFields,
  type Arc,
  type Element,
  type Model,
  type Node,
  type Point,
  type Timing,
  type Transition,
} from './model';
import { definedNames, respelled } from './plainNotation';
import { markTyped, markUntyped } from './untyped';

export type NodeShape = 'state' | 'place' | Timing | 'component' | 'gate' | 'vertex' | 'station';

function find(model: Model, id: string): Element | undefined {
  return allElements(model).find((element) => element.id === id);
}

export function freeName(taken: { name: string }[], stem: string, first: number): string {
  const names = new Set(taken.map((element) => element.name));
  let number = first;
  while (names.has(stem + number)) number++;
  return stem + number;
}

const FIRST_VALUES: Record<string, string> = { rate: '1', probability: '0.5', delay: 'deterministic(1)' };

/** Gives a transition the one value that its timing cannot do without. */
function fillIn(model: Model, transition: Transition): void {
  const [field] = timingFields(model, transition.timing);
  transition[field] ||= FIRST_VALUES[field] ?? '';
}

export const FAILING = { failureProbability: '', failureRate: '0.001', repairRate: '', lifetime: '' };

/** @param ownStem starts the name, in place of the usual letter of the shape. */
export function addNode(model: Model, shape: NodeShape, position?: Point, ownStem?: string): string {
  const common = (stem: string, first = 1): Pick<Node, 'id' | 'name' | 'position'> => ({
    id: newId(),
    name: freeName(model.nodes, ownStem ?? stem, first),
    position,
  });
  const others: Partial<Record<NodeShape, () => Node>> = {
    state: () => ({ type: 'state', ...common('s', 0), initial: '' }),
    place: () => ({ type: 'place', ...common('p'), tokens: '', capacity: '' }),
    component: () => ({ type: 'component', ...common('c'), ...FAILING, idleRate: '', copies: '' }),
    gate: () => ({ type: 'gate', ...common('g'), rule: 'or', k: '2', coverage: '' }),
    vertex: () => ({ type: 'vertex', ...common('n') }),
    station: () => ({
      type: 'station',
      ...common('q'),
      rate: '2',
      service: '',
      interarrival: '',
      servers: '',
      capacity: '',
      arrivalRate: model.nodes.length === 0 ? '1' : '',
      jobs: '',
    }),
  };
  const node: Node = others[shape]?.() ?? {
    type: 'transition',
    ...common('t'),
    timing: shape as Timing,
    rate: '',
    probability: '',
    delay: '',
    servers: '',
    weight: '',
    priority: '',
    guard: '',
  };
  if (node.type === 'transition') fillIn(model, node);
  model.nodes.push(node);
  return node.id;
}

export function addArc(model: Model, from: string, to: string, value: string, inhibitor = false): string {
  const arc: Arc = { type: 'arc', id: newId(), name: '', from, to, value, ...(inhibitor && { inhibitor }) };
  model.arcs.push(arc);
  return arc.id;
}

export function addNote(model: Model, position: Point): string {
  const id = newId();
  model.notes.push({ type: 'note', id, name: '', text: '', position });
  return id;
}

export function addParameter(model: Model, name?: string, value = '1'): string {
  const id = newId();
  model.parameters.push({
    type: 'parameter',
    id,
    name: name ?? freeName([...model.parameters, ...model.rewards], 'a', 1),
    value,
  });
  return id;
}

export function addReward(model: Model): string {
  const id = newId();
  const name = freeName([...model.parameters, ...model.rewards], 'reward', 1);
  model.rewards.push({ type: 'reward', id, name, value: '', amounts: {} });
  return id;
}

export function addMeasure(model: Model, name: string, value: string): string {
  const id = newId();
  model.measures.push({ type: 'measure', id, name, value });
  return id;
}

/** Removes elements, with the arcs, reward amounts and sweeps that hang on them. */
export function remove(model: Model, ids: Iterable<string>): void {
  const gone = new Set(ids);
  for (const arc of model.arcs) if (gone.has(arc.from) || gone.has(arc.to)) gone.add(arc.id);
  for (const list of ['nodes', 'arcs', 'notes', 'parameters', 'rewards', 'measures'] as const) {
    const kept = model[list].filter((element) => !gone.has(element.id));
    if (kept.length < model[list].length) Object.assign(model, { [list]: kept });
  }
  for (const { amounts } of model.rewards) for (const id of Object.keys(amounts)) if (gone.has(id)) delete amounts[id];
  for (const sweep of model.sweeps) {
    if (sweep.measures.some((id) => gone.has(id))) sweep.measures = sweep.measures.filter((id) => !gone.has(id));
    if (sweep.axes.some(({ parameter }) => gone.has(parameter)))
      sweep.axes = sweep.axes.filter(({ parameter }) => !gone.has(parameter));
  }
  const sweeps = model.sweeps.filter(({ id, axes }) => !gone.has(id) && axes.length > 0);
  if (sweeps.length < model.sweeps.length) model.sweeps = sweeps;
}

export function move(model: Model, positions: Map<string, Point>): void {
  for (const node of movables(model)) {
    const position = positions.get(node.id);
    if (position && (position.x !== node.position?.x || position.y !== node.position.y)) node.position = position;
  }
}

export function setField(model: Model, id: string, field: string, value: string): void {
  const element = find(model, id);
  if (!element) return;
  writeField(element, field, value);
  markTyped(element, field);
}

export function setTiming(model: Model, id: string, timing: Timing): void {
  const element = find(model, id);
  if (element?.type !== 'transition') return;
  // A fixed delay starts as long as the mean time was, where that is a constant.
  if (timing === 'general' && element.timing === 'timed' && /^(1\/)?[\p{L}\d_.]+$/u.test(element.rate))
    element.delay ||= `deterministic(${meanTimeOf(element.rate) || 1})`;
  element.timing = timing;
  fillIn(model, element);
}

export function setResumes(model: Model, id: string, resumes: boolean): void {
  const element = find(model, id);
  if (element?.type !== 'transition') return;
  if (resumes) element.resumes = true;
  else delete element.resumes;
}

export function setDiscrete(model: Model, discrete: boolean): void {
  if (discrete) model.time = 'discrete';
  else delete model.time;
  for (const transition of nodesOfType(model, 'transition')) fillIn(model, transition);
}

export function setInhibitor(model: Model, id: string, inhibitor: boolean): void {
  const element = find(model, id);
  if (element?.type !== 'arc') return;
  if (inhibitor) element.inhibitor = true;
  else delete element.inhibitor;
}

export function setBend(model: Model, id: string, bend: number): void {
  const element = find(model, id);
  if (element?.type !== 'arc') return;
  element.bend = bend;
  if (element.via) delete element.via;
}

/** Gives an arc other ends. Its shape was made for the old ones, so it is left to the drawing again. */
export function reconnect(model: Model, id: string, ends: Pick<Arc, 'from' | 'to'>): void {
  const element = find(model, id);
  if (element?.type !== 'arc') return;
  Object.assign(element, ends);
  resetAppearance(model, (other) => other === id);
}

export function setLabelOffset(model: Model, id: string, offset: Point): void {
  const element = [...model.nodes, ...model.arcs].find((candidate) => candidate.id === id);
  if (element) element.labelOffset = offset;
}

export function setRotation(model: Model, id: string, rotation: 0 | 90): void {
  const element = find(model, id);
  if (element?.type === 'transition') element.rotation = rotation;
}

/** Leaves the bends, labels and rotations of some elements to the drawing again. */
export function resetAppearance(model: Model, chosen: (id: string) => boolean): void {
  for (const element of [...model.nodes, ...model.arcs].filter(({ id }) => chosen(id))) {
    if (element.labelOffset) delete element.labelOffset;
    if (element.type === 'arc' && element.bend !== undefined) delete element.bend;
    if (element.type === 'arc' && element.via) delete element.via;
    if (element.type === 'transition' && element.rotation !== undefined) delete element.rotation;
  }
}

export function startIn(model: Model, id: string): void {
  for (const state of nodesOfType(model, 'state')) state.initial = state.id === id ? '1' : '';
}

/** Renames an element and rewrites the expressions that use it. Throws a ModelError if the name is not free. */
export function rename(model: Model, id: string, name: string): void {
  const elements = allElements(model);
  const element = elements.find((candidate) => candidate.id === id);
  if (!element || element.name === name) return;
  const rivals = isLink(element) ? ['arc'] : ELEMENT_TYPES[element.type].rivals;
  if (name === '' && rivals.length > 0) throw new ModelError(`A ${element.type} needs a name.`);
  const rival = elements.find((other) => other.name === name && rivals.includes(other.type));
  if (rival) throw new ModelError(`There is already a ${rival.type} called ${quoted(name)}.`);

  const old = element.name;
  if (namespacesOf(element).includes('name')) respellUses(model, old);
  element.name = name;
  // Arcs can share a name. It goes on meaning the others when one of them is renamed.
  const stillUsed = element.type === 'arc' && model.arcs.some((arc) => arc.name === old);
  if (old === '' || name === '' || stillUsed) return;
  const endings = element.type === 'station' ? (model.classes ?? []).map((own) => `.${own}`) : [];
  for (const ending of ['', ...endings]) renameUses(model, namespacesOf(element), old + ending, name + ending);
}

/** Writes a parameter or a reward as it is defined, wherever it is used in another spelling or before a bracket. */
function respellUses(model: Model, name: string): void {
  const defined = definedNames(model);
  for (const user of allElements(model))
    for (const field of quantityFields(user)) {
      const text = readField(user, field);
      const written = text && respelled(text, field, defined);
      if (written !== text && renameIn(written, 'name', name, '') !== written)
        writeField(user, field, withProductSigns(written));
    }
}

function renameUses(model: Model, namespaces: Namespace[], old: string, name: string): void {
  for (const user of allElements(model)) {
    for (const field of quantityFields(user)) {
      const text = readField(user, field);
      if (text !== '')
        writeField(
          user,
          field,
          namespaces.reduce((so, namespace) => renameIn(so, namespace, old, name), text),
        );
    }
  }
}

/** A new name in the place of one that has gone renames that class. */
export function setClasses(model: Model, classes: string[]): void {
  const before = [...(model.classes ?? [])];
  before.forEach((old, c) => {
    if (classes.length !== before.length || classes.includes(old) || before.includes(classes[c])) return;
    for (const route of model.arcs) if (route.becomes === old) route.becomes = classes[c];
    for (const station of model.nodes)
      renameUses(model, namespacesOf(station), `${station.name}.${old}`, `${station.name}.${classes[c]}`);
  });
  model.classes = classes.length > 0 ? classes : undefined;
}

export function applyChanges(model: Model, changes: Change[]): void {
  for (const change of changes) {
    if (change.type === 'set') setField(model, change.element, change.field, change.value);
    else if (change.type === 'addArc') addArc(model, change.from, change.to, change.value);
    else if (change.type === 'addParameter') markUntyped(model, addParameter(model, change.name, change.value));
    else remove(model, [change.element]);
  }
}
