import { FREE_DRAWING, NAME, type Editing } from '../common/editing';

export const queuesEditing: Editing = {
  ...FREE_DRAWING,
  tools: { arc: { caption: 'Route' } },
  shapes: ['station'],
  inhibitors: false,
  hint: 'Double-click to add a station. Drag from one to another to route jobs; the rest leave.',
  legend: 'Mean number of jobs in the long run',
  shapeAfter: () => 'station',
  joins: () => true,
  newArcValue: ({ arcs }, from) => (arcs.some((arc) => arc.from === from.id) ? '0.5' : '1'),
  fields: (element) =>
    element.type === 'arc'
      ? [{ field: 'value', label: 'Probability', inPlace: true }]
      : [
          NAME,
          { field: 'rate', label: 'Service rate', inPlace: !('service' in element && element.service) },
          { field: 'servers', label: 'Servers', placeholder: '1, or inf' },
          { field: 'capacity', label: 'Capacity', placeholder: 'unlimited' },
          { field: 'arrivalRate', label: 'Arrival rate', placeholder: 'none' },
          { field: 'jobs', label: 'Jobs at start', placeholder: '0' },
        ],
};
