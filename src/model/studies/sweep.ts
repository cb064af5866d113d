import type { Measure, Model } from '../document/model';
import { readDefinitions } from '../scope/definitions';
import { Scope } from '../scope/scope';
import { namesBehind } from '../scope/uses';
import { directOf } from '../measures/specializedSolver';
import { LIMITS } from '../base/limits';
import { checkMeasure, MeasureSet } from '../measures/measureSet';
import { Variants } from '../session/variants';
import { ModelError } from '../base/problem';
import { differentiate } from '../session/derivative';
import { SolverError, type SolverOptions } from '../solvers/core/solution';
import { quoted } from '../base/notation';
import { formatCount } from '../base/numbers';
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

/** What a step gives, or why it fails. */
function attempt<T>(step: () => T): T | string {
  try {
    return step();
  } catch (error) {
    if (error instanceof SolverError) return `It cannot be solved: ${error.message}.`;
    if (error instanceof ModelError) return error.message;
    throw error;
  }
}

/** Every place on the axes, in the order that rebuilds the least: what changes the markings, or else the chain, moves slowest. */
function places(model: Model, axes: Axis[]): number[][] {
  const [first, second] = axes.map(({ values }) => [...values.keys()]);
  if (!second) return first.map((i) => [i]);
  const definitions = readDefinitions(model);
  const [shaping, timing] = [
    namesBehind(model, definitions, 'count', 'guard'),
    namesBehind(model, definitions, 'speed'),
  ];
  const [a, b] = axes.map(({ parameter }) => (shaping.has(parameter) ? 2 : Number(timing.has(parameter))));
  return a > b ? first.flatMap((i) => second.map((j) => [i, j])) : second.flatMap((j) => first.map((i) => [i, j]));
}

/** Solves point after point. A measure that is wrong at every value throws a ModelError before the first. */
export function* sweep(
  model: Model,
  axes: Axis[],
  measures: Measure[],
  options: SolverOptions & { maxStates: number },
): Generator<Point> {
  const asItIs = new Scope(model);
  for (const measure of measures) checkMeasure(asItIs, measure);
  const variants = new Variants(model, options);
  for (const at of places(model, axes)) {
    const values = attempt(() => {
      const { scope, analysis } = variants.at(
        new Map(axes.map(({ parameter, values }, k) => [parameter, values[at[k]]])),
      );
      if (!directOf(scope)) analysis();
      const set = new MeasureSet(scope, analysis, differentiate);
      return measures
        .map((measure) => attempt(() => set.add(measure)))
        .map((solve) => (typeof solve === 'string' ? solve : attempt(solve)))
        .map((result) =>
          typeof result === 'string'
            ? result
            : result.accurate
              ? result.value
              : 'It did not reach the required accuracy.',
        );
    });
    yield { at, values: typeof values === 'string' ? measures.map(() => values) : values };
  }
}
