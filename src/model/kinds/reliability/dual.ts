import { ModelError } from '../../base/problem';
import { describe, elementOf } from '../../document/elements';
import { isBlank, type Gate, type GateRule, type Model } from '../../document/model';
import { bracketed } from '../../expression/conditions';
import { copiesOf, inputsOf, UNCOUNTED_RULES } from './hierarchy';

const DUALS: Partial<Record<GateRule, GateRule>> = {
  series: 'or',
  parallel: 'and',
  or: 'series',
  and: 'parallel',
  inhibit: 'parallel',
  kOfN: 'kOfN',
};

/** If k of n inputs must work, then n + 1 − k must fail, and the other way round. */
function dualK(model: Model, { k }: Gate, inputs: string[]): string {
  const copies = inputs.map((id) => copiesOf(elementOf(model, id))).filter((text) => !isBlank(text));
  const beyond = inputs.length - copies.length + 1;
  if (copies.length === 0 && /^\s*\d+\s*$/.test(k)) return String(beyond - Number(k));
  return `${[...copies.map(bracketed), beyond].join(' + ')} - ${bracketed(k)}`;
}

/** The fault tree of a block diagram, or the other way round. Throws a ModelError for a gate that blocks cannot express. */
export function dualOf(model: Model): Model {
  const inputs = inputsOf(model);
  const nodes = model.nodes.map((node) => {
    if (node.type !== 'gate' || node.rule === 'standby') return node;
    const rule = DUALS[node.rule];
    if (!rule)
      throw new ModelError(
        `${describe(model, node)} is ${UNCOUNTED_RULES[node.rule]}, which a block diagram cannot express.`,
      );
    return { ...node, rule, k: rule === 'kOfN' ? dualK(model, node, inputs.get(node.id) ?? []) : '' };
  });
  return { ...model, kind: model.kind === 'blocks' ? 'faultTree' : 'blocks', nodes };
}
