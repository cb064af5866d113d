/** The two DTMCs that belong to a drawn CTMC. They keep its drawing and its parameters, and their probabilities follow those. */
import { addArc, addParameter } from '../document/edits';
import { emptyModel, type Arc, type Model } from '../document/model';
import { definedNames } from '../document/plainNotation';
import { bracketed } from '../expression/conditions';
import { simplified } from '../kinds/chain/simplify';
import { ExpressionField, NOT_NEGATIVE } from '../scope/expressionField';
import { Scope } from '../scope/scope';

/** Rewards and measures are left out, since time means something else in steps. */
function withoutArcs(model: Model, what: string, description: string): Model {
  const { nodes, parameters } = structuredClone({ nodes: model.nodes, parameters: model.parameters });
  return { ...emptyModel('dtmc'), title: `${model.title || 'Chain'}: ${what}`, description, nodes, parameters };
}

/** For each state, the arcs that leave it for another, and the sum of their rates as text. */
function exitsOf({ nodes, arcs }: Model): { id: string; leaving: Arc[]; sum: string }[] {
  return nodes.map(({ id }) => {
    const leaving = arcs.filter(({ from, to }) => from === id && to !== id);
    return { id, leaving, sum: simplified(leaving.map(({ value }) => bracketed(value)).join(' + ')) };
  });
}

function copyArc(chain: Model, { from, to, name, bend }: Arc, probability: string): void {
  addArc(chain, from, to, simplified(probability));
  Object.assign(chain.arcs[chain.arcs.length - 1], { name, ...(bend !== undefined && { bend }) });
}

const isPositive = (scope: Scope, arc: Arc): boolean =>
  scope.constant(new ExpressionField(scope.model, arc, 'value', 'rate'), NOT_NEGATIVE) > 0;

/** pᵢⱼ = qᵢⱼ/qᵢ. Throws a ModelError if a rate has no value. */
export function jumpChain(given: Model): Model {
  const scope = new Scope(given);
  const { model } = scope;
  const chain = withoutArcs(
    model,
    'jump chain',
    'A step is one jump, so its long run gives shares of jumps and not of time.',
  );
  for (const { leaving, sum } of exitsOf(model))
    if (leaving.some((arc) => isPositive(scope, arc)))
      for (const arc of leaving)
        copyArc(chain, arc, leaving.length === 1 ? '1' : `${bracketed(arc.value)}/${bracketed(sum)}`);
  return chain;
}

/** P = I + Q/Λ, where the new parameter Λ is the largest rate of leaving a state. */
export function uniformizedChain(given: Model): Model {
  const scope = new Scope(given);
  const { model } = scope;
  let rate = 'Λ';
  for (let i = 2; definedNames(model).find(rate); i++) rate = `Λ${i}`;
  const chain = withoutArcs(
    model,
    'uniformized',
    `Steps come at the rate ${rate}. The long run is that of the continuous-time chain.`,
  );
  const exits = exitsOf(model).filter(({ leaving }) => leaving.length > 0);
  const sums = [...new Set(exits.map(({ sum }) => sum))];
  const moves = exits.some(({ leaving }) => leaving.some((arc) => isPositive(scope, arc)));
  addParameter(chain, rate, !moves ? '1' : sums.length > 1 ? simplified(`max(${sums.join(', ')})`) : sums[0]);
  for (const { id, leaving, sum } of exits) {
    for (const arc of leaving) copyArc(chain, arc, `${bracketed(arc.value)}/${rate}`);
    addArc(chain, id, id, simplified(`1 - ${bracketed(sum)}/${rate}`));
  }
  return chain;
}
