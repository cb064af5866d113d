import { formatNumber } from '../base/numbers';
import { traitsOf, type Model, type Parameter, type SweepAxis } from '../document/model';
import { Scope } from '../scope/scope';
import { namesBehind } from '../scope/uses';

/** A range around a parameter's present value. @param few for a second parameter, whose every value is a curve. */
export function suggestedAxis(model: Model, { id, name }: Parameter, few = false): SweepAxis {
  const scope = new Scope(model);
  const value = scope.parameter(name) ?? 1;
  const list = (values: number[]): string => [...new Set(values)].map(formatNumber).join(', ');
  const around = (): string => {
    if (namesBehind(model, scope.definitions, 'count', 'guard').has(name))
      return few ? list([1, Math.ceil(value / 2) || 1, value]) : `1:${Math.ceil(value) + 1}`;
    if (traitsOf(model).hasStochasticRows && value >= 0 && value <= 1)
      return few ? list([value / 4, value / 2, value]) : '0:1:0.05';
    if (value <= 0) return few ? list([value, value + 1]) : `${formatNumber(value)}:${formatNumber(value + 1)}:0.05`;
    return few ? list([value / 2, value, value * 2]) : `${formatNumber(value / 10)}:${formatNumber(value * 10)}:log`;
  };
  return { parameter: id, values: around() };
}
