/** A model in which exponential stages stand for general delays. A fit holds only at the values that it was made for. */
import { hasGeneralDelays, nodesOfType, type Model, type Transition } from '../document/model';
import { expandDelay, expandDelays, fittedDelays } from '../kinds/net/expandDelays';
import { Scope } from '../scope/scope';
import { parametersBehind } from '../session/builtInParameters';
import type { Session } from '../session/session';
import { withFixed } from './fixedParameters';
import { netSession } from './markovSessions';

/** A net to edit, in which the parameters of the fitted delay have given way to their values. */
export function netWithStages(model: Model, transition: Transition, stages: number): Model {
  const scope = new Scope(model);
  return withFixed(
    expandDelay(model, transition.id, stages),
    scope,
    parametersBehind(scope, fittedDelays([transition])),
  );
}

/** A session for every general delay. Measures may still use the parameters of the fitted delays, but not vary them. */
export function withStages(session: Session, stages: number): Session {
  if (!hasGeneralDelays(session.model)) return session;
  const { scope } = session.markovModel();
  const fittedParameters = parametersBehind(scope, fittedDelays(nodesOfType(scope.model, 'transition')));
  return netSession(expandDelays(scope.model, stages), { ...session.options, fittedParameters });
}
