import { isDiscrete } from '../../document/model';
import { compileNet } from '../../kinds/net/compile';
import type { Session } from '../../session/session';
import { refuseGeneralDelays } from '../../transform/refuseGeneralDelays';
import type { Written } from '../common/written';
import { writeChain } from './chain';
import { writeMarkingChain } from './markingChain';
import { writeNet } from './net';

/** A model in the PRISM language, with its rewards. Throws a ModelError if the model has a fault. */
export function writePrism(session: Session): Written {
  const { scope, options } = session;
  scope.throwIfFaulty();
  const { kind } = scope.model;
  if (kind === 'ctmc' || kind === 'dtmc') return writeChain(scope, kind);
  const net = compileNet(scope);
  refuseGeneralDelays(scope.model, 'PRISM');
  return isDiscrete(scope.model) || net.transitions.some(({ priority }) => priority > 0)
    ? writeMarkingChain(session)
    : writeNet(scope, net, options);
}
