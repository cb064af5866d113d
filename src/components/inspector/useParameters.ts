import { useMemo } from 'react';
import { emptyModel, type Model, type Parameter } from '../../model/document/model';
import { Scope } from '../../model/expression/scope';
import { tokenize } from '../../model/expression/tokenize';

interface ParameterRow {
  parameter: Parameter;
  value?: number;
  /** It follows other parameters, and a slider would overwrite its formula. */
  derived: boolean;
}

export function useParameters({ kind, parameters }: Model): ParameterRow[] {
  return useMemo(() => {
    const scope = new Scope({ ...emptyModel(kind), parameters });
    const isParameter = ({ type, text }: { type: string; text: string }): boolean =>
      type !== 'number' && scope.parameter(text) !== undefined;
    return parameters.map((parameter) => ({
      parameter,
      value: scope.parameter(parameter.name),
      derived: tokenize(parameter.value).some(isParameter),
    }));
  }, [kind, parameters]);
}
