import { traitsOf, type Element, type Model } from '../document/model';

/** What an expression may use beyond parameters: nothing, the state, firing rates too, or the calls that solve the model. */
export type ExpressionContext = 'constant' | 'state' | 'reward' | 'measure';

/** Nothing for a field that holds no expression. */
export function expressionContextOf(model: Model, { type }: Element, field: string): ExpressionContext | undefined {
  if (field === 'name') return undefined;
  if (type === 'measure' || type === 'reward') return type;
  if (type === 'dependability') return field === 'level' || field === 'time' ? 'constant' : 'reward';
  if (type === 'station') return field === 'rate' ? 'state' : 'constant';
  const dependsOnMarking =
    type === 'arc'
      ? traitsOf(model).arcValue === 'multiplicity'
      : type === 'transition' && field !== 'priority' && field !== 'delay';
  return dependsOnMarking ? 'state' : 'constant';
}
