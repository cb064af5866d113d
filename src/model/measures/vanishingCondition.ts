import { quoted } from '../base/notation';
import { asEvaluator } from '../expression/compile';
import type { Expression } from '../expression/syntax';
import type { ExpressionField } from '../scope/expressionField';
import type { Scope } from '../scope/scope';
import type { Analysis } from './analysis';
import { countsFirings } from './rewards';

/** The label of a vanishing marking in which a condition holds, if there is one. */
export function vanishingMarkingWhere(
  scope: Scope,
  { space: { graph, vanishing } }: Analysis,
  field: ExpressionField,
  condition: Expression,
): string | undefined {
  if (!graph || vanishing === 0 || countsFirings(scope, field, condition)) return undefined;
  const holds = asEvaluator(scope.compile(field, { occupancy: graph.occupancy }, condition));
  for (let marking = 0; marking < graph.explored.markings.count; marking++)
    if (graph.isVanishing(marking) && holds(marking)) return graph.label(marking);
  return undefined;
}

/** Why a condition that holds in no tangible marking is never seen to hold. It has no full stop. */
export const onlyVanishing = (label: string): string =>
  `the condition holds only in vanishing markings, such as ${quoted(label)}. No time passes in those, and measures see only tangible markings unless the condition is put inside passes()`;

/** The same for a condition that holds in some tangible markings too, as a sentence. */
export const alsoVanishing = (label: string): string =>
  `Measures see only tangible markings, so vanishing ones such as ${quoted(label)} do not count.`;
