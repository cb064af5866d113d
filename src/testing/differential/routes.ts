/**
 * Every route from a model to a number. A route gives `{value, error}`, or nothing if it declines the question or
 * marks its answer as not accurate. A new route belongs in this list.
 */
import { AlgebraError } from '../../model/algebra/ring';
import { ModelError } from '../../model/base/problem';
import { hasGeneralDelays, traitsOf } from '../../model/document/model';
import { presentValue, ROUNDING_OF_EXPONENTIALS } from '../../model/exact/presentValue';
import { ExactSolver } from '../../model/exact/solver';
import { EXACT_KEYS } from '../../model/exact/tableKeys';
import { parse } from '../../model/expression/parse';
import { expandDelays } from '../../model/kinds/net/expandDelays';
import { adHocMeasure } from '../../model/scope/expressionField';
import { exactModelOf } from '../../model/session/exact';
import { exactTables } from '../../model/session/exactTables';
import { METHODS } from '../../model/solvers/core/solution';
import { asChain } from '../../model/transform/asChain';
import { netOf } from '../../model/transform/fixedParameters';
import { sessionOf, solveAll } from '../models';
import { simulateAll } from '../simulation';

/** Fractions and formulas are slow on more states than these. */
const MAX_STATES = { fractions: 40, formulas: 10 };
/** A sound simulation is this many half-widths of its 95% interval off about once in a million times. */
const HALF_WIDTHS = 3;

function decimal(model, measure, method = undefined) {
  const [result] = solveAll(model, [measure], { method });
  return result.accurate ? result : undefined;
}

/** The net and the measure are taken as the app's "Open as" gives them. */
function converted(convert, { model, measure }, method = undefined) {
  const other = convert(sessionOf({ ...model, measures: [adHocMeasure(measure)] }, { maxStates: 1e4 }));
  // A measure that the model refuses is left out.
  return other.measures.length > 0 && decimal(other, other.measures[0].value, method);
}

function exactly({ model, measure }, symbols, mostStates) {
  const session = sessionOf(model);
  session.check();
  if (!session.unbounded() && session.analysis().size > mostStates) return undefined;
  const form = new ExactSolver(exactModelOf(session), { symbols }).solve(parse(session.markovModel().text(measure)));
  const { value, size } = presentValue(form, session.scope);
  return Number.isFinite(size) ? { value, error: ROUNDING_OF_EXPONENTIALS * size } : undefined;
}

function inATable({ model, measure }) {
  const session = sessionOf(model);
  session.check();
  if (session.analysis().size > MAX_STATES.formulas) return undefined;
  const [entries] = exactTables(session, [], [], [measure]);
  const entry = entries.get(EXACT_KEYS.measure(measure));
  return entry && { value: entry.value, error: 0 };
}

function simulated({ model, measure, rare }) {
  // An interval cannot allow for an event that is far too rare to be seen.
  if (rare) return undefined;
  const [result] = simulateAll(model, [measure], { precision: 0.02, firings: 150_000 }).results;
  if (typeof result === 'string' || !result.accurate) return undefined;
  const { value, low, high } = result;
  return { value, error: HALF_WIDTHS * Math.max(high - value, value - low) || 0 };
}

const isMarkovian = ({ model }) => !hasGeneralDelays(model);
const hasOwnSolver = ({ model }) => sessionOf(model).specializedSolver() !== undefined;
/** It is solved at the present values of the parameters only. */
const isPlain = ({ measure }) => !/derivative|root|least/.test(measure);

export const ROUTES = {
  'the default': ({ model, measure }) => decimal(model, measure),
  ...Object.fromEntries(
    METHODS.map((method) => [
      method,
      (question) => {
        // Methods that take small steps are slow on stiff chains, and a derivative near a rate of 0 meets dozens.
        const isSlow = isPlain(question)
          ? question.rare && method === 'rk4'
          : question.rare || question.special || question.isUnbounded;
        if (isSlow || !isMarkovian(question)) return undefined;
        return hasOwnSolver(question)
          ? converted(netOf, question, method)
          : decimal(question.model, question.measure, method);
      },
    ]),
  ),
  fractions: (question) => exactly(question, [], MAX_STATES.fractions),
  'fractions in a table': inATable,
  // A formula holds for general values only.
  formulas: (question) => !question.special && exactly(question, ['a', 'p'], MAX_STATES.formulas),
  'the equivalent net': (question) => hasOwnSolver(question) && converted(netOf, question),
  'the equivalent chain': (question) =>
    traitsOf(question.model).occupiedNode !== 'state' && isMarkovian(question) && converted(asChain, question),
  stages: (question) =>
    question.hasStages && isPlain(question) && converted(({ model }) => expandDelays(model, 2), question),
  'a long finite queue': ({ model, measure, isUnbounded }) =>
    isUnbounded && decimal({ ...model, nodes: model.nodes.with(0, { ...model.nodes[0], capacity: '70' }) }, measure),
  simulation: simulated,
};

export function answersByEveryRoute(question) {
  // With general delays and rare events, each of a derivative's solutions refines its grid to the limit.
  if (question.rare && !isPlain(question) && !isMarkovian(question)) return [];
  return Object.entries(ROUTES).flatMap(([route, answer]) => {
    try {
      const result = answer(question);
      return result ? { route, value: result.value, error: result.error } : [];
    } catch (error) {
      if (error instanceof ModelError || error instanceof AlgebraError) return [];
      throw error;
    }
  });
}
