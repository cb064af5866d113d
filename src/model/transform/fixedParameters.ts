/** A model that is made from another keeps a parameter only if that still does all that it did. */
import { listed, quoted } from '../base/notation';
import { decimal } from '../base/numbers';
import { remove } from '../document/edits';
import { quantityFields, readField, writeField } from '../document/elements';
import { allElements, type Model } from '../document/model';
import { bracketed } from '../expression/conditions';
import { rewritten, withoutPassesCalls } from '../expression/rewrite';
import type { Reference } from '../expression/syntax';
import type { Scope } from '../scope/scope';
import { builtInParameters } from '../session/builtInParameters';
import type { Session } from '../session/session';

/** A copy in which some parameters have given way to their values. */
export function withFixed(model: Model, scope: Scope, names: string[]): Model {
  if (names.length === 0) return model;
  const copy = structuredClone(model);
  const valueOf = (reference: Reference): string | undefined =>
    reference.type === 'name' && names.includes(reference.name)
      ? bracketed(decimal(scope.parameter(reference.name) as number))
      : undefined;
  for (const element of allElements(copy))
    for (const field of quantityFields(element))
      writeField(element, field, rewritten(readField(element, field), valueOf));
  remove(
    copy,
    copy.parameters.flatMap(({ id, name }) => (names.includes(name) ? id : [])),
  );
  const values = names.map((name) => `${quoted(name)} = ${decimal(scope.parameter(name) as number)}`);
  return { ...copy, description: `${copy.description} It is made for ${listed(values, 8)}.`.trim() };
}

/** The equivalent net, to stand on its own. */
export function netOf(session: Session): Model {
  const net = withFixed(session.markovModel().scope.model, session.scope, builtInParameters(session));
  if (!session.specializedSolver()) return net;
  return {
    ...net,
    measures: net.measures.map((measure) => ({ ...measure, value: withoutPassesCalls(measure.value) })),
  };
}
