import { LIMITS } from '../base/limits';
import { quoted } from '../base/notation';
import { formatCount } from '../base/numbers';
import { ModelError } from '../base/problem';
import type { Measure, Model } from '../document/model';
import { accuracyOf, jointAccuracy } from '../measures/accuracy';
import { checkMeasure } from '../measures/measureSet';
import type { Result } from '../measures/result';
import { readDefinitions } from '../scope/definitions';
import { namesBehind } from '../scope/uses';
import type { Session } from '../session/session';
import { valuesOf } from './sweepValues';

export interface Axis {
  parameter: string;
  values: number[];
}

export interface Point {
  /** Its place on each axis. */
  at: number[];
  /** For each measure, its value or why there is none. */
  values: (number | string)[];
  /** The methods behind those values, and the largest of their relative errors. */
  method: string;
  error: number;
}

/** Reads and checks what is to be varied. */
export function axesOf(varied: { parameter: string; values: string }[]): Axis[] {
  const axes = varied.map(({ parameter, values }) => {
    try {
      return { parameter, values: valuesOf(values) };
    } catch (error) {
      throw error instanceof ModelError
        ? new ModelError(`The values of ${quoted(parameter)}: ${error.message}`)
        : error;
    }
  });
  if (axes[0].parameter === axes[1]?.parameter) throw new ModelError(`${quoted(axes[0].parameter)} is varied twice.`);
  const points = axes.reduce((count, { values }) => count * values.length, 1);
  if (points > LIMITS.sweepPoints)
    throw new ModelError(
      `The sweep has ${formatCount(points)} points, and the limit is ${formatCount(LIMITS.sweepPoints)}.`,
    );
  return axes;
}

/** Every place on the axes, in the order that rebuilds the least: what changes the markings, or else the chain, moves slowest. */
function places(model: Model, axes: Axis[]): number[][] {
  const [first, second] = axes.map(({ values }) => [...values.keys()]);
  if (!second) return first.map((i) => [i]);
  const definitions = readDefinitions(model);
  const [shaping, timing] = [
    namesBehind(model, definitions, 'count', 'guard'),
    namesBehind(model, definitions, 'rate'),
  ];
  const [a, b] = axes.map(({ parameter }) => (shaping.has(parameter) ? 2 : Number(timing.has(parameter))));
  return a > b ? first.flatMap((i) => second.map((j) => [i, j])) : second.flatMap((j) => first.map((i) => [i, j]));
}

function pointOf(at: number[], outcomes: (Result | ModelError)[]): Point {
  const values = outcomes.map((outcome) => {
    if (outcome instanceof ModelError) return outcome.message;
    return outcome.accurate ? outcome.value : 'It did not reach the required accuracy.';
  });
  const shown = outcomes.filter((_, i) => typeof values[i] === 'number') as Result[];
  return { at, values, ...jointAccuracy(shown.map(accuracyOf)) };
}

/**
 * Solves point after point. A measure that is wrong at every value throws a ModelError before the first.
 * @param transform makes the model that is solved from the model at each point, as an expansion into stages does.
 */
export function* sweep(
  session: Session,
  axes: Axis[],
  measures: Measure[],
  transform = (atPoint: Session): Session => atPoint,
): Generator<Point> {
  for (const measure of measures) checkMeasure(session.scope, measure);
  for (const at of places(session.model, axes)) {
    const outcomes = session.attempt('It', () => {
      const values = new Map(axes.map(({ parameter, values }, k) => [parameter, values[at[k]]]));
      const atPoint = transform(session.withParameters(values));
      atPoint.check();
      // A transformed model has its own wording of each measure, under the same id.
      const own = measures.map((measure) => atPoint.model.measures.find(({ id }) => id === measure.id) ?? measure);
      return [...atPoint.solveEach(own)];
    });
    yield pointOf(at, outcomes instanceof ModelError ? measures.map(() => outcomes) : outcomes);
  }
}
