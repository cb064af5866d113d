/** Puts a call on an unbounded net in terms of a finite net, where that is exact. Fractions and formulas come from there. */
import { nameOf } from '../document/elements';
import { isDiscrete, nodesOfType, type Model } from '../document/model';
import { isOfTheState, rolesOf, targetOf } from '../expression/measureCalls';
import { parse } from '../expression/parse';
import { mapChildren, type Call, type Expression } from '../expression/syntax';
import { spell } from '../expression/tokenize';
import { rewardVector } from '../measures/rewards';
import { adHocField } from '../scope/expressionField';
import { canEscape } from './truncatedCall';
import { stoppedPast } from './truncation';
import type { UnboundedNet } from './unboundedNet';

export interface FiniteForm {
  model: Model;
  measure: Expression;
}

const substituted = (template: Expression, reward: Expression): Expression =>
  template.type === 'name' ? reward : mapChildren(template, (part) => substituted(part, reward));

const binomial = (n: number, k: number): number => (k === 0 ? 1 : (binomial(n - 1, k - 1) * n) / k);

/**
 * With a single phase the tail is geometric, and a capacity leaves the ratios of the probabilities below it as they are.
 * From the level K on, Σⱼ ρʲ r(K + j) = Σₖ Δᵏr(K) ρᵏ / (1 − ρ)ᵏ⁺¹.
 */
function geometricMean(net: UnboundedNet, { args: [reward], complement }: Call): FiniteForm | undefined {
  const { model } = net;
  const process = net.quasiBirthDeath();
  const isPlain = !isDiscrete(model) && nodesOfType(model, 'transition').every(({ timing }) => timing === 'timed');
  const tail =
    isPlain && process?.states.length === 1 && process.width === 1 && net.geometric()?.polynomialTail(reward);
  if (!tail || net.session.hasOtherStart) return undefined;
  const { reflecting } = process.truncation;
  if (
    !reflecting.isRecurrentAndReachable(process.states[0]) ||
    reflecting.absorption().endsIn.filter(Boolean).length > 1
  )
    return undefined;
  const [first, tokens] = [process.base + tail.levels, `#${spell(nameOf(model, process.place))}`];
  const chance = (level: number): string => `steady(${tokens} == ${level})`;
  const value = (level: number): string => `steady((${tokens} == ${level}) * r) / ${chance(level)}`;
  const ratio = `(${chance(first + 1)} / ${chance(first)})`;
  const terms = Array.from({ length: tail.degree + 1 }, (_, k) => {
    const parts = Array.from({ length: k + 1 }, (_, j) => `${(-1) ** (k - j) * binomial(k, j)} * ${value(first + j)}`);
    return `(${parts.join(' + ')}) * ${ratio}^${k} / (1 - ${ratio})^${k + 1}`;
  });
  const top = `steady((${tokens} < ${first}) * r) + ${chance(first)} * (${terms.join(' + ')})`;
  const bottom = `steady(${tokens} < ${first}) + ${chance(first)} / (1 - ${ratio})`;
  const capacity = String(first + tail.degree + 1);
  return {
    model: { ...model, nodes: model.nodes.map((node) => (node.id === process.place ? { ...node, capacity } : node)) },
    measure: substituted(parse(`${complement ? '1 - ' : ''}(${top}) / (${bottom})`), reward),
  };
}

/** A first passage that ends before the tokens can grow. */
function boundedPassage(net: UnboundedNet, call: Call, subjects: Expression[]): FiniteForm | undefined {
  const target = targetOf(call);
  if (!target) return undefined;
  const cut = net.firstFor(subjects);
  const { absorbing, limits } = cut;
  const stop = rewardVector(net.session.scope, absorbing, adHocField(net.model, ''), target);
  const escapes = canEscape(cut, net.on(absorbing).analysis(), stop);
  return escapes ? undefined : { model: stoppedPast(net.model, limits), measure: call };
}

/** Nothing if the call has no such form. */
export function finiteForm(net: UnboundedNet, call: Call): FiniteForm | undefined {
  const subjects = call.args.filter((_, i) => isOfTheState(rolesOf(call)?.[i] ?? 'measure'));
  const { model } = net.withoutCounters(subjects);
  if (model !== net.model) return { model, measure: call };
  return call.name === 'steady' ? geometricMean(net, call) : boundedPassage(net, call, subjects);
}
