import { AlgebraError } from '../algebra/ring';
import { ExactScope } from '../exact/scope';
import { parse } from '../expression/parse';
import type { Scope } from '../scope/scope';
import { definitionsBehind, namesUsedBy } from '../scope/uses';
import type { Session } from './session';

export const parametersBehind = ({ definitions }: Scope, texts: string[]): string[] =>
  definitionsBehind(definitions, texts).flatMap(({ element }) => (element.type === 'parameter' ? element.name : []));

function isConstant(scope: Scope, text: string): boolean {
  try {
    const exact = new ExactScope(scope, { symbols: [...new Set(namesUsedBy(text))], rounding: true });
    return exact.value(parse(text), {}).ratio?.fraction !== undefined;
  } catch (error) {
    if (error instanceof AlgebraError) return false;
    throw error;
  }
}

/**
 * The parameters whose present values are built into the equivalent net, so that the net does not follow them. Some
 * decided which places there are, as a gate's k does. Others made a rate 0, for which a transition was left out.
 */
export function builtInParameters(session: Session): string[] {
  const { scope: net, shaping } = session.markovModel();
  return parametersBehind(net, [...shaping, ...net.zeros.filter((text) => !isConstant(net, text))]);
}
