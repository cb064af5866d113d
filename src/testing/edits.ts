/** Every edit that the app can make, as `(draft, n, text)`. The number picks what it is done to. */
import { ModelError } from '../model/base/problem';
import * as edits from '../model/document/edits';
import { amountField, quantityFields } from '../model/document/elements';
import { fragmentOf, paste } from '../model/document/fragment';
import { allElements, GATE_RULES, occupiedNodes } from '../model/document/model';
import { definitionOf } from '../model/kinds/registry';
import { setRule } from '../model/kinds/reliability/edits';
import { edit, useDocument } from '../store/document';

export const pick = (items, n) => items[n % items.length]?.id;

const isChain = ({ kind }) => kind === 'ctmc' || kind === 'dtmc';
/** Only these kinds have arcs with names. */
const namedArcs = (model) => (isChain(model) || model.kind === 'graph' ? model.arcs : []);
const earners = (model) =>
  isChain(model) ? [...model.nodes, ...model.arcs] : model.kind === 'net' ? model.nodes : occupiedNodes(model);

const isHierarchy = ({ kind }) => kind in GATE_RULES;

function typeInAnyField(model, n, text) {
  const fields = allElements(model)
    .filter(({ type }) => type !== 'arc' || !isHierarchy(model))
    .flatMap((element) => quantityFields(element).map((field) => [element.id, field]));
  edits.setField(model, ...fields[n % fields.length], text);
}

export const EDITS = [
  (model, n) => {
    const { shapes, addNode } = definitionOf(model).editing;
    addNode(model, shapes[n % shapes.length], { x: n % 500, y: 0 }, pick(model.nodes, n >> 1));
  },
  (model, n) => {
    const targets = model.nodes.filter(({ type }) => type !== 'component');
    const value = isHierarchy(model) || model.kind === 'graph' ? '' : '2';
    if (targets.length > 0)
      definitionOf(model).editing.addArc(model, pick(model.nodes, n), pick(targets, n >> 4), value);
  },
  (model, n) => edits.remove(model, [pick(allElements(model), n)]),
  (model, n) => edits.move(model, new Map([[pick(model.nodes, n), { x: 1, y: n % 500 }]])),
  (model, n, text) => edits.rename(model, pick([...model.nodes, ...model.parameters, ...model.rewards], n), text),
  (model, n, text) => edits.rename(model, pick([...namedArcs(model), ...model.measures], n), text),
  ...Array(5).fill(typeInAnyField),
  (model, n, text) => (model[['title', 'description', 'timeUnit'][n % 3]] = text),
  (model, n, text) =>
    earners(model).length > 0 &&
    edits.setField(model, pick(model.rewards, n), amountField(pick(earners(model), n)), text),
  (model, n) => edits.setTiming(model, pick(model.nodes, n), ['timed', 'immediate', 'general'][(n >> 4) % 3]),
  (model, n) => edits.setResumes(model, pick(model.nodes, n), true),
  (model, n) => model.kind === 'net' && edits.setDiscrete(model, n % 2 === 0),
  (model, n) => model.kind === 'net' && edits.setInhibitor(model, pick(model.arcs, n), true),
  (model, n) =>
    isHierarchy(model) && setRule(model, pick(model.nodes, n), GATE_RULES[model.kind].at(((n >> 4) % 4) - 1)),
  (model, _, text) => model.kind === 'queues' && edits.setClasses(model, text.split(';').filter(Boolean)),
  (model, n) => edits.startIn(model, pick(model.nodes, n)),
  (model) => edits.addParameter(model),
  (model) => edits.addReward(model),
  (model, _, text) => edits.addMeasure(model, '', text),
  (model, n, values) => {
    const axes = [{ parameter: pick(model.parameters, n), values }];
    if (model.parameters.length > 0 && model.measures.length > 0)
      model.sweeps.push({ id: `sweep${n}`, axes, measures: [pick(model.measures, n)], heatMap: false });
  },
  (model, n, text) => edits.setField(model, edits.addNote(model, { x: n % 500, y: 3 }), 'text', text),
  (model, n) => edits.setLabelOffset(model, pick([...model.nodes, ...model.arcs], n), { x: n % 70, y: -4 }),
  (model, n) => edits.setRotation(model, pick(model.nodes, n), 90),
  (model) => edits.resetAppearance(model, () => true),
  (model, n) => edits.setBend(model, pick(model.arcs, n), n % 90),
  (model, n) => {
    const chosen = new Set(model.nodes.filter((_, i) => (n >> i) & 1).map(({ id }) => id));
    paste(model, fragmentOf(useDocument.getState().model, chosen), { x: 9, y: 9 });
  },
];

/** Makes an edit, unless the model refuses it. */
export function attempt(recipe) {
  try {
    edit(recipe);
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
  }
}
