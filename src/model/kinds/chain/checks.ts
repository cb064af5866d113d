import { plainNumber } from '../../base/numbers';
import { ModelError, ProblemList, type Change, type Fix, type Problem } from '../../base/problem';
import { describe } from '../../document/elements';
import { isBlank, type Arc, type Model, type State } from '../../document/model';
import { ExpressionField, PROBABILITY } from '../../scope/expressionField';
import type { Scope } from '../../scope/scope';

const SUM_TOLERANCE = 1e-9;

export interface ValuedArc {
  arc: Arc;
  value: number;
}

const set = (element: string, field: string, value: string): Change => ({ type: 'set', element, field, value });
const isLiteral = (text: string): boolean => !Number.isNaN(Number(text));
const scaled = (text: string, sum: number): string =>
  `${isLiteral(text) ? text.trim() : `(${text})`}/${plainNumber(sum)}`;

export function initialDistribution(scope: Scope, states: State[]): Float64Array {
  const given = states.filter((state) => !isBlank(state.initial));
  if (given.length === 0) return Float64Array.from(states, (_, i) => Number(i === 0));
  const problems = new ProblemList();
  const initial = Float64Array.from(
    states,
    (state) =>
      problems.attempt(() =>
        scope.constant(new ExpressionField(scope.model, state, 'initial', 'initial probability'), PROBABILITY, 0),
      ) ?? 0,
  );
  problems.throwIfAny();
  const sum = initial.reduce((total, value) => total + value);
  if (Math.abs(sum - 1) <= SUM_TOLERANCE) return initial.map((value) => value / sum);
  throw new ModelError({
    element: given[0].id,
    field: 'initial',
    message: `${describe(scope.model, given[0])}: the initial probabilities of all states sum to ${plainNumber(sum)}, not 1.`,
    fix:
      sum > 0
        ? {
            label: 'Scale them to sum to 1',
            changes: given.map((state) => set(state.id, 'initial', scaled(state.initial, sum))),
          }
        : { label: 'Start here', changes: [set(given[0].id, 'initial', '1')] },
  });
}

function rowFix(state: State, row: ValuedArc[], sum: number): Fix {
  const loop = row.find(({ arc }) => arc.to === state.id);
  const rest = 1 - sum + (loop?.value ?? 0);
  if (rest < -SUM_TOLERANCE) {
    return {
      label: 'Scale them to sum to 1',
      changes: row.map(({ arc }) => set(arc.id, 'value', scaled(arc.value, sum))),
    };
  }
  // A row with parameters gets an expression, so that it still sums to 1 when they change.
  const others = row.filter((entry) => entry !== loop).map(({ arc }) => arc.value.trim());
  const shown = plainNumber(Math.max(0, Number(rest.toFixed(12))));
  const value = others.every(isLiteral)
    ? shown
    : ['1', ...others.map((text) => (/^[\p{L}\p{N}_.*/ ]+$/u.test(text) ? text : `(${text})`))].join(' - ');
  return loop
    ? { label: `Make the self-loop ${shown}`, changes: [set(loop.arc.id, 'value', value)] }
    : { label: `Add a self-loop of ${shown}`, changes: [{ type: 'addArc', from: state.id, to: state.id, value }] };
}

/** The problem of a DTMC state whose outgoing probabilities do not sum to 1. */
export function rowProblem(model: Model, state: State, row: ValuedArc[], sum: number): Problem | undefined {
  if (row.length === 0 || Math.abs(sum - 1) <= SUM_TOLERANCE) return undefined;
  const message = `${describe(model, state)}: its probabilities sum to ${plainNumber(sum)}, not 1.`;
  return { element: state.id, message, fix: rowFix(state, row, sum) };
}
