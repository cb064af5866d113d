import { ModelError } from '../base/problem';
import { readDelay } from '../delays/read';
import { elementOf } from '../document/elements';
import { holdsDelay, isBlank, traitsOf, type Element, type Model, type Place } from '../document/model';
import { asEvaluator } from '../expression/compile';
import { isOfTheState, MEASURE_SIGNATURES, withoutPasses } from '../expression/measureCalls';
import type { Span } from '../expression/syntax';
import { ExpressionField, FINITE, INFINITE } from '../scope/expressionField';
import { ANY_STATE, Scope, type Observer } from '../scope/scope';
import { expressionContextOf } from './expressionContext';
import { convertUnit, dimensionOf } from './timeUnits';

export interface Preview {
  fault?: { message: string; span?: Span };
  value?: number;
  /** What a value with a unit will be changed to. */
  conversion?: string;
  /** The value changes with the marking, and is that in the initial one. */
  initially?: boolean;
}

/** What can be said of a field's text as it is typed, without a state space. */
export function preview(model: Model, element: Element, field: string, text: string): Preview {
  const context = expressionContextOf(model, element, field);
  if (!context || isBlank(text) || ((field === 'servers' || field === 'capacity') && INFINITE.test(text))) return {};
  // A list with a value for each class is checked with the model.
  if (traitsOf(model).hasJobClasses && (context === 'constant' || element.type === 'station') && text.includes(';'))
    return {};
  const conversion = convertUnit(model, dimensionOf(model, element, field), text);
  if (conversion) return { conversion: `= ${conversion.text}` };
  const scope = new Scope(model);
  const expressionField = new ExpressionField(model, element, field, 'expression', text);
  const tokensIn = (id: string): number =>
    scope.constant(new ExpressionField(model, elementOf(model, id) as Place, 'tokens', 'number of tokens'), FINITE, 0);
  const measures: Observer<unknown> = {
    measure(given) {
      const call = withoutPasses(given)?.call ?? given;
      // A call that is still being typed has too few arguments, or for `path` one too many.
      const roles = MEASURE_SIGNATURES.get(call.name)?.at(-1) ?? [];
      call.args.forEach((argument, i) =>
        scope.compile(expressionField, isOfTheState(roles[i % roles.length]) ? ANY_STATE : measures, argument),
      );
      return () => NaN;
    },
  };
  const observers: Record<typeof context, Observer<unknown>> = {
    constant: {},
    state: { occupancy: (id) => () => tokensIn(id) },
    reward: ANY_STATE,
    measure: measures,
  };
  try {
    if (holdsDelay(field)) return readDelay(scope, expressionField) && {};
    const isStation = element.type === 'station';
    const compiled = scope.compile(
      expressionField,
      isStation && context === 'state' ? { occupancy: () => () => 1 } : observers[context],
    );
    if (typeof compiled === 'number') return { value: compiled };
    return context === 'state' && !isStation ? { value: asEvaluator(compiled)(undefined), initially: true } : {};
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    const [problem] = error.problems;
    const isOwn = problem.element === element.id && problem.field === field;
    // Beside the field, there is no need to say whose it is.
    return {
      fault: isOwn
        ? { message: problem.message.replace(expressionField.error('').message, 'It '), span: problem.span }
        : { message: problem.message },
    };
  }
}
