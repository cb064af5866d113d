import { isDiscrete } from '../../document/model';
import { FREE_DRAWING, NAME, type Editing, type FieldSpec } from '../common/editing';

const GUARD: FieldSpec = { field: 'guard', label: 'Guard', placeholder: 'none' };
const SERVERS: FieldSpec = { field: 'servers', label: 'Servers', placeholder: '1, or inf' };

const FIELDS: Record<string, FieldSpec[]> = {
  arc: [{ field: 'value', label: 'Multiplicity', placeholder: '1', inPlace: true }],
  place: [
    NAME,
    { field: 'tokens', label: 'Tokens', placeholder: '0', inPlace: true },
    { field: 'capacity', label: 'Capacity', placeholder: 'unlimited' },
  ],
  timed: [NAME, { field: 'rate', label: 'Rate', inPlace: true, isRate: true }, SERVERS, GUARD],
  stepped: [NAME, { field: 'probability', label: 'Probability', inPlace: true }, SERVERS, GUARD],
  general: [NAME, { field: 'delay', label: 'Delay', placeholder: 'such as deterministic(2)', inPlace: true }, GUARD],
  immediate: [
    NAME,
    { field: 'weight', label: 'Weight', placeholder: '1', inPlace: true },
    { field: 'priority', label: 'Priority', placeholder: '1' },
    GUARD,
  ],
};

export const netEditing: Editing = {
  ...FREE_DRAWING,
  shapes: ['place', 'timed', 'immediate', 'general'],
  inhibitors: true,
  hint: 'Double-click to add a place, with Shift a transition. Drag from one to another to join them.',
  legend: 'Steady-state mean tokens and throughputs',
  shapeAfter: ({ type }) => (type === 'place' ? 'timed' : 'place'),
  joins: (from, to) => from.type !== to.type,
  newArcValue: () => '',
  fields(element, model) {
    if (element.type !== 'transition') return FIELDS[element.type];
    return FIELDS[element.timing === 'timed' && isDiscrete(model) ? 'stepped' : element.timing];
  },
};
