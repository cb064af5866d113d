/** Two calls ask a question of a changed chain: `from` starts it elsewhere, and `passes` stops it in vanishing markings too. */
import { listed, quoted } from '../base/notation';
import { formatCount } from '../base/numbers';
import { isBlank, type Model } from '../document/model';
import { asEvaluator } from '../expression/compile';
import { withoutPasses } from '../expression/measureCalls';
import type { Call, Expression } from '../expression/syntax';
import type { Analysis } from '../measures/analysis';
import { MissingStartError, UndefinedError } from '../measures/result';
import type { ExpressionField } from '../scope/expressionField';
import type { Scope } from '../scope/scope';
import type { Session } from './session';

/** The one state in which a condition holds. It need not be reachable from the model's own start. */
function onlyStateWhere({ space }: Analysis, scope: Scope, field: ExpressionField, condition: Expression): number {
  const holds = asEvaluator(scope.compile(field, { occupancy: (node) => space.occupancy(node) }, condition));
  const states = [...Array(space.size).keys()].filter((state) => holds(state));
  if (states.length === 1) return states[0];
  if (states.length === 0)
    throw new MissingStartError(
      'from() needs a state to start in, but no tangible marking that the net can reach fits',
    );
  const examples = listed(states.slice(0, 2).map((state) => quoted(space.label(state))));
  throw new UndefinedError(
    `from() needs one state to start in, but ${formatCount(states.length)} fit, such as ${examples}`,
  );
}

/** @param start is in the terms of the session's Markov model. */
function startingIn(session: Session, field: ExpressionField, start: Expression): Session {
  return session.withOptions({
    restarted(analysis, scope) {
      const initial = new Float64Array(analysis.size);
      initial[onlyStateWhere(analysis, scope, field, start)] = 1;
      return analysis.changed({ process: { ...analysis.chain, initial } });
    },
  });
}

/** Where the condition holds no transition is enabled any more, so a vanishing marking there becomes tangible and absorbing. */
function stoppedWhere(model: Model, condition: string): Model {
  const nodes = model.nodes.map((node) =>
    node.type === 'transition'
      ? { ...node, guard: `!(${condition})${isBlank(node.guard) ? '' : ` && (${node.guard})`}` }
      : node,
  );
  return { ...model, nodes };
}

/**
 * The session and the measure that a call comes down to, or nothing if it does not change the chain.
 * @param translate puts a part of the call into the terms of the session's Markov model.
 */
export function onChangedChain(
  session: Session,
  field: ExpressionField,
  call: Call,
  translate: (part: Expression) => Expression,
): { session: Session; measure: Expression } | undefined {
  if (call.name === 'from')
    return { session: startingIn(session, field, translate(call.args[0])), measure: call.args[1] };
  const plain = withoutPasses(call);
  if (!plain) return undefined;
  const { model } = session;
  const isNet = model.nodes.some(({ type }) => type === 'transition');
  return {
    session: isNet ? session.withOptions({}).withModel(stoppedWhere(model, plain.condition)) : session,
    measure: plain.call,
  };
}
