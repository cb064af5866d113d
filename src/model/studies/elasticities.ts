import { ModelError } from '../base/problem';
import type { Measure } from '../document/model';
import { spell } from '../expression/tokenize';
import type { Result } from '../measures/result';
import { definitionsBehind, namesBehind, textsWith } from '../scope/uses';
import type { Session } from '../session/session';

/** An elasticity is shown if its error is below this, even where the derivative is too small to have any digits. */
const NEGLIGIBLE_ELASTICITY = 1e-8;

export interface Elasticity {
  parameter: string;
  value: number;
  /** The derivative, or why there is none. */
  slope: Result | string;
  /** The per cent by which the measure moves when the parameter rises by one per cent. */
  elasticity?: number;
}

/** One for each parameter that a measure depends on, but for those that count or decide something. */
export function* elasticities(session: Session, measure: Measure): Generator<Elasticity> {
  const { scope } = session;
  const { model, definitions } = scope;
  const solve = (value: string): Result => session.measureSet().add({ ...measure, value })();
  const base = solve(measure.value).value;
  const shaping = namesBehind(model, definitions, 'count', 'guard');
  const used = definitionsBehind(definitions, [...textsWith(model, 'rate'), measure.value]).map(
    ({ element }) => element,
  );
  for (const { name } of model.parameters.filter(
    (parameter) => used.includes(parameter) && !shaping.has(parameter.name),
  )) {
    const value = scope.parameter(name) as number;
    try {
      const slope = solve(`derivative(${measure.value}, ${spell(name)})`);
      const isKnown = slope.accurate || Math.abs(slope.error * value) <= NEGLIGIBLE_ELASTICITY * Math.abs(base);
      const elasticity = isKnown && base !== 0 ? (slope.value * value) / base : undefined;
      yield { parameter: name, value, slope, elasticity };
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      yield { parameter: name, value, slope: error.message };
    }
  }
}
