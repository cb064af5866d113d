/** Edits of a block diagram or a fault tree, which keep it in one piece. Each returns the id of what it adds. */
import { addArc, addNode, FAILING, freeName } from '../../document/edits';
import {
  emptyModel,
  FAILURE_FIELDS,
  type Component,
  type Gate,
  type GateRule,
  type KindName,
  type Model,
} from '../../document/model';
import { topOf } from './hierarchy';

export const gateIn = (model: Model, id?: string): Gate | undefined =>
  model.nodes.find((node): node is Gate => node.id === id && node.type === 'gate');

export const feedsStandby = (model: Model, id: string): boolean =>
  gateIn(model, model.arcs.find(({ from }) => from === id)?.to)?.rule === 'standby';

/** It fails as the one that it is put beside does, or as the latest. */
export function addComponent(model: Model, like?: string): string {
  const components = model.nodes.filter((node) => node.type === 'component');
  const original = components.find(({ id }) => id === like) ?? components.at(-1);
  const id = addNode(model, 'component', undefined, model.kind === 'blocks' ? 'c' : 'e');
  const added = model.nodes[model.nodes.length - 1] as Component;
  if (original) for (const field of [...FAILURE_FIELDS, 'idleRate'] as const) added[field] = original[field];
  return id;
}

export function setRule(model: Model, id: string, rule: GateRule): void {
  const gate = gateIn(model, id);
  // A standby gate starts with one input in use, whatever the k of its former rule was.
  if (gate && gate.rule !== rule) Object.assign(gate, { rule, k: rule === 'standby' ? '' : gate.k || '2' });
}

/** The rule by which the system fails as soon as one input does. */
const usualRule = ({ kind }: Model): GateRule => (kind === 'blocks' ? 'series' : 'or');

export function addGate(model: Model, rule: GateRule): string {
  const id = addNode(model, 'gate');
  setRule(model, id, rule);
  return id;
}

/** Puts a new gate in an element's place, with that element as its one input. */
export function addParent(model: Model, id: string, rule: GateRule): string {
  const top = topOf(model)?.id;
  const gate = addGate(model, rule);
  const feeds = model.arcs.find(({ from }) => from === id);
  if (feeds) feeds.from = gate;
  addArc(model, id, gate, '');
  model.top = top === id ? gate : top;
  return gate;
}

/**
 * Makes an element a sibling of another. They share the other's gate if that has the rule, or if no rule is asked for.
 * Otherwise they get a new gate.
 */
export function putBeside(model: Model, added: string, id: string, rule: GateRule | undefined, isBefore = false): void {
  const gate = gateIn(model, model.arcs.find(({ from }) => from === id)?.to);
  const parent = gate && (rule ?? gate.rule) === gate.rule ? gate.id : addParent(model, id, rule ?? usualRule(model));
  const at = model.arcs.findIndex(({ from, to }) => from === id && to === parent);
  addArc(model, added, parent, '');
  model.arcs.splice(isBefore ? at : at + 1, 0, ...model.arcs.splice(-1));
}

/** Joins a new component to an element by a rule. It goes inside the element if that is a gate with this rule. */
export function addBeside(model: Model, id: string, rule: GateRule): string {
  model.top ??= topOf(model)?.id;
  const added = addComponent(model, id);
  if (gateIn(model, id)?.rule === rule) addArc(model, added, id, '');
  else putBeside(model, added, id, rule);
  return added;
}

/** Adds a component, or a gate with no inputs yet, to a gate: the chosen one, that which the chosen component feeds, or the top. */
export function addInput(model: Model, shape: 'component' | 'gate', chosen?: string): string {
  const top = topOf(model)?.id;
  if (top === undefined) return addComponent(model);
  const usual = usualRule(model);
  const parent =
    gateIn(model, chosen) ?? gateIn(model, model.arcs.find(({ from }) => from === chosen)?.to) ?? gateIn(model, top);
  if (!parent) return shape === 'gate' ? addParent(model, top, usual) : addBeside(model, top, usual);
  const other = model.kind === 'blocks' ? 'parallel' : 'and';
  const added = shape === 'gate' ? addGate(model, parent.rule === other ? usual : other) : addComponent(model, chosen);
  addArc(model, added, parent.id, '');
  return added;
}

/**
 * Adds elements, and makes those of them that feed nothing inputs of a gate. Returns those.
 * @param near that gate, or an element whose gate it is. By default, the top.
 * @param isBeside they go beside `near` even if that is a gate.
 */
export function grafted(model: Model, add: () => string[], near?: string, isBeside = false): string[] {
  const top = topOf(model)?.id;
  const parent =
    gateIn(model, isBeside ? undefined : near) ?? gateIn(model, model.arcs.find(({ from }) => from === near)?.to);
  const added = add();
  const roots = model.nodes.filter(({ id }) => added.includes(id) && !model.arcs.some(({ from }) => from === id));
  if (top === undefined || roots.length === 0) return added;
  const existing = parent?.id ?? (isBeside ? undefined : gateIn(model, top)?.id);
  const gate = existing ?? addGate(model, usualRule(model));
  if (!existing) addArc(model, top, gate, '');
  for (const { id } of roots) addArc(model, id, gate, '');
  model.top = existing ? top : gate;
  return roots.map(({ id }) => id);
}

/** A new block diagram or fault tree, which has two components to build on. */
export function newHierarchy(kind: KindName): Model {
  const model = emptyModel(kind);
  addInput(model, 'component', addInput(model, 'component'));
  return model;
}

/** A link of a reliability graph is an arc that has a name and can fail. */
export function addLink(model: Model, from: string, to: string): string {
  const name = freeName(model.arcs, 'link', 1);
  const id = addArc(model, from, to, '');
  Object.assign(model.arcs[model.arcs.length - 1], FAILING, { name });
  return id;
}

/** A new reliability graph, which has one link from its source to its sink. */
export function newGraph(): Model {
  const model = emptyModel('graph');
  const [source, sink] = [0, 440].map((x) => addNode(model, 'vertex', { x, y: 0 }));
  model.nodes.forEach((node, i) => (node.name = 'st'[i]));
  addLink(model, source, sink);
  return { ...model, source, sink };
}
