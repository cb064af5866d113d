/** Parts of a model, for copying and pasting. A fragment is itself a small model. */
import { ModelError } from '../base/problem';
import { tokenize } from '../expression/tokenize';
import { rename } from './edits';
import { isLink, newId, quantityFields, readField } from './elements';
import { emptyModel, movables, plus, type Element, type Model, type Point } from './model';
import { definedNames, respelled } from './plainNotation';

/** The chosen nodes and notes, with the arcs among them, what they earn, and the parameters that all of these use. */
export function fragmentOf(model: Model, chosen: ReadonlySet<string>): Model {
  const nodes = model.nodes.filter(({ id }) => chosen.has(id));
  const arcs = model.arcs.filter(({ from, to }) => chosen.has(from) && chosen.has(to));
  const ids = new Set([...nodes, ...arcs].map(({ id }) => id));
  const rewards = model.rewards
    .map((reward) => ({
      ...reward,
      value: '',
      amounts: Object.fromEntries(Object.entries(reward.amounts).filter(([id]) => ids.has(id))),
    }))
    .filter(({ amounts }) => Object.keys(amounts).length > 0);
  const defined = definedNames(model);
  const wordsIn = (element: Element): string[] =>
    quantityFields(element).flatMap((field) =>
      tokenize(respelled(readField(element, field), field, defined)).map(({ text }) => text),
    );
  const byName = new Map(model.parameters.map((parameter) => [parameter.name, parameter]));
  const used = new Set([...nodes, ...arcs, ...rewards].flatMap(wordsIn));
  // A set visits what is added to it on the way, which follows parameters that use parameters.
  for (const name of used)
    for (const word of byName.has(name) ? wordsIn(byName.get(name) as Element) : []) used.add(word);
  return {
    ...emptyModel(model.kind),
    time: model.time,
    nodes,
    arcs,
    notes: model.notes.filter(({ id }) => chosen.has(id)),
    rewards,
    parameters: model.parameters.filter(({ name }) => used.has(name)),
  };
}

/** `p3` becomes `p4`, and `idle` becomes `idle2`, or the first such name that is free. */
function nextName(name: string, taken: Set<string>): string {
  const [, stem, digits] = /^(.*?)(\d{0,9})$/su.exec(name) ?? ['', name, ''];
  let number = digits === '' ? 2 : Number(digits) + 1;
  while (taken.has(stem + number)) number++;
  return stem + number;
}

/** Adds a copy of a fragment and returns the ids of its nodes and notes. Parameters and rewards that the model has by name are shared. */
export function paste(model: Model, fragment: Model, shift: Point): string[] {
  if ((fragment.kind !== model.kind || fragment.time !== model.time) && fragment.nodes.length > 0)
    throw new ModelError('What was copied is from another kind of model.');
  const copy = structuredClone(fragment);
  const unique = ({ nodes, arcs }: Model): Element[] => [...nodes, ...arcs.filter(isLink)];
  const present = new Set(unique(model).map(({ name }) => name));
  const taken = new Set([...present, ...unique(copy).map(({ name }) => name)]);
  for (const element of unique(copy).filter(({ name }) => present.has(name))) {
    rename(copy, element.id, nextName(element.name, taken));
    taken.add(element.name);
  }
  const ids = new Map([...movables(copy), ...copy.arcs].map(({ id }) => [id, newId()]));
  const fresh = (id: string): string => ids.get(id) ?? id;
  for (const node of copy.nodes) {
    // The model already has a start, and the initial probabilities must still sum to 1.
    if (node.type === 'state' && present.size > 0) node.initial = '';
    model.nodes.push({
      ...node,
      id: fresh(node.id),
      position: node.position && plus(node.position, shift),
    });
  }
  for (const note of copy.notes)
    model.notes.push({ ...note, id: fresh(note.id), position: plus(note.position, shift) });
  for (const arc of copy.arcs) model.arcs.push({ ...arc, id: fresh(arc.id), from: fresh(arc.from), to: fresh(arc.to) });

  const defined = new Set([...model.parameters, ...model.rewards].map(({ name }) => name));
  for (const parameter of copy.parameters)
    if (!defined.has(parameter.name)) model.parameters.push({ ...parameter, id: newId() });
  for (const reward of copy.rewards) {
    if (!defined.has(reward.name)) model.rewards.push({ ...reward, id: newId(), amounts: {} });
    const target = model.rewards.find(({ name }) => name === reward.name);
    for (const [id, amount] of Object.entries(reward.amounts)) if (target) target.amounts[fresh(id)] = amount;
  }
  return movables(copy).map(({ id }) => fresh(id));
}
