import type { Net } from '../../kinds/net/compile';
import type { Program } from './program';
import { asInt, total, type Term } from './terms';

/** A multiplicity, with its value if that is the same in every marking. */
export interface Count {
  term: Term;
  value?: number;
}

/** The arcs of a transition, by the numbers of their places. Parallel arcs are added up. */
export interface Wiring {
  effects: { place: number; takes: Count; gives: Count }[];
  inhibitors: { place: number; at: Count }[];
}

export function wiringOf(program: Program, { places, transitions }: Net): Wiring[] {
  const terms = new Map<string, Term[]>();
  for (const { from, to, inhibitor = false, value } of program.model.arcs) {
    const key = `${from} ${to} ${inhibitor}`;
    terms.set(key, [...(terms.get(key) ?? []), asInt(program.term(value))]);
  }
  const count = (parts: Term[] = [], compiled: unknown): Count => ({
    term: total(parts),
    value: typeof compiled === 'number' ? compiled : undefined,
  });
  return transitions.map(({ element: { id }, effects, inhibitors }) => ({
    effects: effects.map(({ place, takes, gives }) => ({
      place,
      takes: count(terms.get(`${places[place].id} ${id} false`), takes),
      gives: count(terms.get(`${id} ${places[place].id} false`), gives),
    })),
    inhibitors: inhibitors.map(({ place, at }) => ({
      place,
      at: count(terms.get(`${places[place].id} ${id} true`)?.splice(0, 1), at),
    })),
  }));
}
