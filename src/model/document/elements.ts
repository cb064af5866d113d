import { capitalised, quoted } from '../base/notation';
import type { Namespace } from '../expression/rename';
import {
  allElements,
  FAILURE_FIELDS,
  STATION_FIELDS,
  TIMING_FIELDS,
  type Arc,
  type Element,
  type Model,
} from './model';

interface ElementType {
  /** Where expressions use its name. */
  namespace?: Namespace;
  /** Its fields that hold expressions. */
  quantities: string[];
  /** Types whose elements may not share a name with it. */
  rivals: Element['type'][];
}

export const ELEMENT_TYPES: Record<Element['type'], ElementType> = {
  state: { namespace: 'in', quantities: ['initial'], rivals: ['state'] },
  place: { namespace: 'tokens', quantities: ['tokens', 'capacity'], rivals: ['place', 'transition'] },
  transition: {
    namespace: 'rate',
    quantities: [...TIMING_FIELDS, 'guard'],
    rivals: ['place', 'transition'],
  },
  component: {
    namespace: 'tokens',
    quantities: [...FAILURE_FIELDS, 'idleRate', 'copies'],
    rivals: ['component', 'gate'],
  },
  gate: { namespace: 'tokens', quantities: ['k', 'coverage'], rivals: ['component', 'gate'] },
  vertex: { quantities: [], rivals: ['vertex'] },
  station: { namespace: 'tokens', quantities: [...STATION_FIELDS], rivals: ['station'] },
  arc: { namespace: 'rate', quantities: ['value'], rivals: [] },
  note: { quantities: [], rivals: [] },
  parameter: { namespace: 'name', quantities: ['value'], rivals: ['parameter', 'reward'] },
  reward: { namespace: 'name', quantities: ['value'], rivals: ['parameter', 'reward'] },
  measure: { quantities: ['value'], rivals: [] },
  dependability: { quantities: ['up', 'unsafe', 'performance', 'level', 'time'], rivals: [] },
};

export const isLink = (element: Element): boolean => element.type === 'arc' && element.failureRate !== undefined;

/** Where expressions use an element's name. */
export function namespacesOf(element: Element): Namespace[] {
  const { namespace } = ELEMENT_TYPES[element.type];
  return isLink(element) ? ['tokens'] : element.type === 'station' ? ['tokens', 'rate'] : namespace ? [namespace] : [];
}

export const namedAfter = ({ nodes, arcs }: Model, namespace: Namespace): Element[] =>
  [...nodes, ...arcs].filter((element) => namespacesOf(element).includes(namespace));

const indexes = new WeakMap<Model, Map<string, Element>>();

/** Looks an element up by id. The index is kept for each model, so this is not for drafts that are being edited. */
export function elementOf(model: Model, id: string): Element | undefined {
  let index = indexes.get(model);
  if (!index) indexes.set(model, (index = new Map(allElements(model).map((element) => [element.id, element]))));
  return index.get(id);
}

export function nameOf(model: Model, id: string): string {
  return elementOf(model, id)?.name ?? '';
}

export function arcEnds(model: Model, arc: Arc): string {
  return `${nameOf(model, arc.from)} → ${nameOf(model, arc.to)}`;
}

/** How a message names an element: `State "busy"`, `Arc "fail" (Up → Down)`. */
export function describe(model: Model, element: Element): string {
  if (element.type === 'dependability') return 'Dependability';
  if (element.type === 'note') return `Note ${quoted(element.text)}`;
  if (element.type === 'measure') return `Measure ${quoted(element.name || element.value)}`;
  if (element.type !== 'arc') return `${capitalised(element.type)} ${quoted(element.name)}`;
  const noun = element.inhibitor ? 'Inhibitor arc' : isLink(element) ? 'Link' : 'Arc';
  const ends = arcEnds(model, element);
  return element.name ? `${noun} ${quoted(element.name)} (${ends})` : `${noun} ${ends}`;
}

const AMOUNT = 'amounts.';

/** The field that holds what a reward gives for one element. */
export function amountField(element: string): string {
  return AMOUNT + element;
}

export function readField(element: Element, field: string): string {
  if (element.type === 'reward' && field.startsWith(AMOUNT)) return element.amounts[field.slice(AMOUNT.length)] ?? '';
  return (element as unknown as Record<string, string>)[field];
}

export function writeField(element: Element, field: string, value: string): void {
  if (element.type !== 'reward' || !field.startsWith(AMOUNT)) Object.assign(element, { [field]: value });
  else if (value === '') delete element.amounts[field.slice(AMOUNT.length)];
  else element.amounts[field.slice(AMOUNT.length)] = value;
}

export function quantityFields(element: Element): string[] {
  if (isLink(element)) return [...FAILURE_FIELDS];
  const amounts = element.type === 'reward' ? Object.keys(element.amounts).map(amountField) : [];
  return [...ELEMENT_TYPES[element.type].quantities, ...amounts];
}

// The prefix keeps ids apart that were made in different threads.
const prefix = Math.random().toString(36).slice(2, 8);
let made = 0;

export function newId(): string {
  return `e${prefix}${made++}`;
}
