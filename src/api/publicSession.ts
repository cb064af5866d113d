/** The library's Session, which checks what a program passes in and shows it nothing internal. */
import { quoted } from '../model/base/notation';
import { ModelError, orThrow } from '../model/base/problem';
import type { Measure } from '../model/document/model';
import { adHocMeasure } from '../model/scope/expressionField';
import type { Session } from '../model/session/session';
import { endingText } from '../model/simulation/ending';
import { answersTo } from './answers';
import { estimatesOf } from './estimates';
import { parameterNamed } from './parameters';
import type { Estimate, Result, Session as PublicSession, SimulateOptions, SolveOptions } from './types';

function measuresOf({ model }: Session, asked?: string[]): Measure[] {
  if (asked === undefined) return model.measures;
  if (!Array.isArray(asked) || asked.some((text) => typeof text !== 'string'))
    throw new TypeError(`The measures must be a list of strings, as in ['steady(up)'].`);
  return asked.map(adHocMeasure);
}

/** It leaves out the keys that have no value. */
const labelled = <T extends object>({ model }: Session, { value, name }: Measure, answer: T): T & { measure: string } =>
  Object.fromEntries(
    Object.entries({ measure: value, name: name || undefined, ...answer, approximation: model.approximation }).filter(
      ([, each]) => each !== undefined,
    ),
  ) as T & { measure: string };

function solve(session: Session, asked?: string[], { exact, symbols }: SolveOptions = {}): Result[] {
  const measures = measuresOf(session, asked);
  const names = symbols?.map((name) => parameterNamed(session.model, name, 'symbols').name);
  return answersTo(session, measures, { exact, symbols: names && [...new Set(names)] }).map((answer, i) =>
    labelled(session, measures[i], answer),
  );
}

function simulate(
  session: Session,
  asked?: string[],
  { seed = 1, precision = 0.01, seconds = 30 }: SimulateOptions = {},
): Estimate[] {
  if (!Number.isInteger(seed) || !(precision > 0) || !(seconds > 0))
    throw new RangeError('The seed must be a whole number, and the precision and the seconds must be above 0.');
  const measures = measuresOf(session, asked);
  const goal = { seed, precision, seconds };
  const { results, ending, firings } = estimatesOf(session, measures, goal);
  const cutShort = ending === 'time' && endingText(ending, goal, firings);
  return results.map((interval, i) => {
    if (typeof interval === 'string') throw new ModelError(interval);
    const { value, low, high, method, accurate } = interval;
    const note = [interval.note, cutShort].filter(Boolean).join(' ') || undefined;
    return labelled(session, measures[i], { value, low, high, method, accurate, note });
  });
}

export function publicSession(session: Session): PublicSession {
  return {
    solve: async (...args) => orThrow(session.attempt('The model', () => solve(session, ...args))),
    simulate: async (...args) => orThrow(session.attempt('The model', () => simulate(session, ...args))),
    withParameters(values) {
      if (![Object.prototype, null].includes(Object.getPrototypeOf(values ?? 0)))
        throw new TypeError('withParameters takes a plain object, as in { λ: 2 }.');
      const named = new Map<string, number>();
      for (const [name, value] of Object.entries(values)) {
        named.set(parameterNamed(session.model, name, 'withParameters').name, value);
        if (!Number.isFinite(value)) throw new TypeError(`The value of ${quoted(name)} must be a finite number.`);
      }
      return publicSession(session.withParameters(named));
    },
  };
}
