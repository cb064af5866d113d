import { useMemo } from 'react';
import { emptyModel, type Model, type Parameter } from '../../model/document/model';
import { DefinedNames, withDefinedNames } from '../../model/expression/notation';
import { tokenize } from '../../model/expression/tokenize';
import { Scope } from '../../model/scope/scope';

export interface ParameterRow {
  parameter: Parameter;
  value?: number;
  /** What its slider sets: itself or, so that a formula is kept, the first free parameter in that. */
  driver?: { parameter: Parameter; value: number; /** The parameter falls as this one rises. */ reversed: boolean };
}

export function useParameters({ kind, parameters }: Model): ParameterRow[] {
  return useMemo(() => {
    const scopeOf = (list: Parameter[]): Scope => new Scope({ ...emptyModel(kind), parameters: list });
    const scope = scopeOf(parameters);
    const byName = new Map(parameters.map((parameter) => [parameter.name, parameter]));
    const defined = new DefinedNames(byName.keys());
    const firstUsed = ({ value }: Parameter): Parameter | undefined =>
      tokenize(withDefinedNames(value, defined)).flatMap(({ type, text }) =>
        type === 'number' ? [] : (byName.get(text) ?? []),
      )[0];
    const sourceOf = (parameter: Parameter): Parameter => {
      const path = new Set([parameter]);
      for (const step of path) path.add(firstUsed(step) ?? step);
      return [...path][path.size - 1];
    };
    const raised = new Map<Parameter, Scope>();
    return parameters.map((parameter): ParameterRow => {
      const value = scope.parameter(parameter.name);
      if (value === undefined) return { parameter };
      const source = sourceOf(parameter);
      const base = scope.parameter(source.name) ?? 0;
      if (source !== parameter && !raised.has(source)) {
        const more = { ...source, value: String(base + (Math.abs(base) || 1) / 100) };
        raised.set(source, scopeOf(parameters.with(parameters.indexOf(source), more)));
      }
      const reversed = (raised.get(source)?.parameter(parameter.name) ?? value) < value;
      return { parameter, value, driver: { parameter: source, value: base, reversed } };
    });
  }, [kind, parameters]);
}
