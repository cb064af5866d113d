import { FREE_DRAWING, NAME, type Editing, type FieldSpec } from '../common/editing';

/** A distribution takes the place of a rate, unless some classes have one and some the other. */
const either = (rate: string, ofRate: FieldSpec, time: string, ofTime: FieldSpec): FieldSpec[] =>
  time ? (rate ? [ofRate, ofTime] : [ofTime]) : [ofRate];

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
    element.type !== 'station'
      ? [{ field: 'value', label: 'Probability', inPlace: true }]
      : [
          NAME,
          ...either(element.rate, { field: 'rate', label: 'Service rate', inPlace: true }, element.service, {
            field: 'service',
            label: 'Service time',
            inPlace: true,
          }),
          { field: 'servers', label: 'Servers', placeholder: '1, or inf' },
          { field: 'capacity', label: 'Capacity', placeholder: 'unlimited' },
          ...either(
            element.arrivalRate,
            { field: 'arrivalRate', label: 'Arrival rate', placeholder: 'none' },
            element.interarrival,
            { field: 'interarrival', label: 'Interarrival time' },
          ),
          { field: 'jobs', label: 'Jobs at start', placeholder: '0' },
        ],
};
