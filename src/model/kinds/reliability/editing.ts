import { addArc } from '../../document/edits';
import { isBlank, type Failing, type Gate, type Model, type Component } from '../../document/model';
import { FREE_DRAWING, NAME, type Editing, type FieldSpec } from '../common/editing';
import { blocksDropping, treeDropping } from './dropping';
import { addInput, addLink, grafted, newGraph, newHierarchy } from './edits';
import { inStandby, withInputs } from './hierarchy';

/** Only the fields that are in use, or else the rates. The inspector switches between them. */
function failingFields({
  failureProbability = '',
  failureRate = '',
  repairRate = '',
  lifetime = '',
}: Partial<Failing>): FieldSpec[] {
  const others: FieldSpec[] = [
    ...(failureProbability === ''
      ? []
      : [{ field: 'failureProbability', label: 'Fails with', placeholder: 'a probability', inPlace: true }]),
    ...(lifetime === ''
      ? []
      : [{ field: 'lifetime', label: 'Lifetime', placeholder: 'such as weibull(2, 1000)', inPlace: true }]),
  ];
  const rates = [
    { field: 'failureRate', label: 'Failure rate', inPlace: true, isRate: true },
    { field: 'repairRate', label: 'Repair rate', placeholder: 'never' },
  ];
  return [NAME, ...others, ...(others.length === 0 || !isBlank(failureRate + repairRate) ? rates : [])];
}

function componentFields(component: Component, model: Model): FieldSpec[] {
  const canAgeIdle = component.failureProbability === '' && inStandby(model).has(component.id);
  return [
    ...failingFields(component),
    ...(canAgeIdle || component.idleRate ? [{ field: 'idleRate', label: 'Idle rate', placeholder: '0: cold' }] : []),
    { field: 'copies', label: 'Copies', placeholder: '1' },
  ];
}

function ruleFields({ rule }: Gate, { kind }: Model): FieldSpec[] {
  if (rule === 'kOfN')
    return [{ field: 'k', label: kind === 'blocks' ? 'k must work' : 'k must occur', inPlace: true }];
  if (rule !== 'standby') return [];
  return [
    { field: 'k', label: 'k in use', placeholder: '1' },
    { field: 'coverage', label: 'Coverage', placeholder: '1' },
  ];
}

const WORKING = 'Probability of working';

export function hierarchyEditing(kind: 'blocks' | 'faultTree'): Editing {
  const meaning = kind === 'blocks' ? WORKING : 'Probability of each event';
  return {
    newModel: newHierarchy,
    addNode: (model, shape, _, selected) => addInput(model, shape === 'gate' ? 'gate' : 'component', selected),
    addArc,
    withParts: withInputs,
    insert: grafted,
    dropping: kind === 'blocks' ? blocksDropping : treeDropping,
    tools:
      kind === 'blocks'
        ? { component: { caption: 'Block' }, gate: { caption: 'Group', symbol: 'parallelBranches' } }
        : { component: { caption: 'Event', symbol: 'circle' } },
    shapes: ['component', 'gate'],
    inhibitors: false,
    hint:
      kind === 'blocks'
        ? 'Double-click or drop a block beside another for series, and below it for parallel.'
        : 'Double-click or drop below a gate to add an input, with Shift a gate. A gate dropped above is a new parent.',
    legend: `${meaning} in the long run`,
    legendAt: `${meaning} at`,
    joins: (from, to) => to.type === 'gate' && from !== to,
    newArcValue: () => '',
    fields: (element, model) =>
      element.type === 'component'
        ? componentFields(element, model)
        : [NAME, ...(element.type === 'gate' ? ruleFields(element, model) : [])],
  };
}

export const graphEditing: Editing = {
  ...FREE_DRAWING,
  newModel: newGraph,
  addArc: addLink,
  tools: { arc: { caption: 'Link' } },
  shapes: ['vertex'],
  inhibitors: false,
  hint: 'Double-click to add a node. Drag from one node to another to link them.',
  legend: `${WORKING} in the long run`,
  legendAt: `${WORKING} at`,
  parallelArcs: true,
  shapeAfter: () => 'vertex',
  joins: () => true,
  newArcValue: () => '',
  fields: (element) => (element.type === 'arc' ? failingFields(element) : [NAME]),
};
