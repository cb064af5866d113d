import { plainNumber } from '../../base/numbers';
import { isBlank, type Model, type Node, type State } from '../../document/model';
import { FREE_DRAWING, NAME, type Editing } from '../common/editing';

function probabilityLeft({ arcs }: Model, from: Node): string {
  const left = arcs.reduce((rest, arc) => (arc.from === from.id ? rest - Number(arc.value) : rest), 1);
  return left > 1e-9 ? plainNumber(Number(left.toFixed(12))) : '0';
}

/** While no state has an initial probability, the first one starts. */
const startsByDefault = (element: Node, nodes: Node[]): boolean =>
  element.id === nodes[0]?.id && nodes.every((node) => isBlank((node as State).initial));

export function chainEditing(label: 'Rate' | 'Probability'): Editing {
  return {
    ...FREE_DRAWING,
    shapes: ['state'],
    inhibitors: false,
    hint: 'Double-click to add a state. Drag from one state to another to join them.',
    legend: 'Each state shows its steady-state probability',
    shapeAfter: () => 'state',
    joins: () => true,
    newArcValue: label === 'Rate' ? () => '1' : probabilityLeft,
    fields: (element, { nodes }) =>
      element.type === 'arc'
        ? [
            { field: 'value', label, inPlace: true, isRate: label === 'Rate' },
            { field: 'name', label: 'Name', placeholder: 'optional' },
          ]
        : [
            NAME,
            { field: 'initial', label: 'Initial prob.', placeholder: startsByDefault(element, nodes) ? '1' : '0' },
          ],
  };
}
