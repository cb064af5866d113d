import { ModelError } from '../base/problem';
import { UniqueNames } from '../base/uniqueNames';
import { isBlank, nodesOfType, traitsOf, type Model } from '../document/model';
import type { Json } from '../document/schema';
import { rewritten, withoutPassesCalls } from '../expression/rewrite';
import { spell } from '../expression/tokenize';
import { chainSpace } from '../kinds/chain/space';
import { laidOut } from '../kinds/layout';
import { fieldsOf, modelFromFields } from '../kinds/modelFile';
import { Scope } from '../scope/scope';

/** `in(…)` and `rate(…)` for a net in which states are places, and arcs are transitions. */
function forNet(text: string, transitionsOf: Map<string, string[]>): string {
  return rewritten(withoutPassesCalls(text), (reference) => {
    if (reference.type !== 'in' && reference.type !== 'rate') return undefined;
    const names = [...new Set(reference.names.map(({ name }) => name))];
    return reference.type === 'in'
      ? `(${names.map((name) => `#${spell(name)}`).join(' + ')})`
      : `rate(${names
          .flatMap((name) => transitionsOf.get(name) ?? name)
          .map(spell)
          .join(', ')})`;
  });
}

function chainAsNet(scope: Scope): Model {
  const { model } = scope;
  const { initial } = chainSpace(scope).process;
  const states = nodesOfType(model, 'state');
  const {
    transitions: arcs,
    rewards = [],
    measures = [],
    dependability = {},
    ...rest
  } = fieldsOf(model) as Json & Record<'transitions' | 'rewards' | 'measures', Json[]>;
  const names = new UniqueNames(new Set(states.map(({ name }) => name)));
  const transitionsOf = new Map<string, string[]>();
  const steps: Json[] = arcs.map(({ from, to, rate, rewards: earned }, i) => {
    const given = model.arcs[i].name;
    const name = names.take(given || `t${i + 1}`);
    if (!transitionsOf.get(given)?.push(name)) transitionsOf.set(given, [name]);
    return { from, to, name, rate, rewards: earned };
  });
  const start = initial.includes(1) ? undefined : names.take('start');
  for (const { name, initial: weight } of start ? states : [])
    if (!isBlank(weight))
      steps.push({ from: start, to: name, name: names.take(`to_${name}`), kind: 'immediate', weight });
  const inNet = (value: unknown): unknown =>
    typeof value === 'string'
      ? forNet(value, transitionsOf)
      : value && typeof value === 'object'
        ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, inNet(each)]))
        : value;
  return modelFromFields({
    ...rest,
    kind: 'net',
    states: undefined,
    textNotes: undefined,
    sweeps: undefined,
    untyped: undefined,
    places: [
      ...states.map(({ name }, i) => ({ name, tokens: initial[i] === 1 ? 1 : '' })),
      ...(start ? [{ name: start, tokens: 1 }] : []),
    ],
    transitions: steps.map((step) => ({ ...step, from: undefined, to: undefined, rewards: inNet(step.rewards) })),
    arcs: steps.flatMap(({ from, to, name }) => [
      { from, to: name },
      { from: name, to },
    ]),
    rewards: rewards.map(({ name, value, states: amounts }) => ({ name, value: inNet(value), places: inNet(amounts) })),
    measures: measures.map(({ name, value }) => ({ name, value: inNet(value) })),
    dependability: inNet(dependability),
  });
}

/** A model for a format that holds only nets, with positions. A CTMC becomes a net with one token. */
export function asNet(scope: Scope, format: string, notices: string[]): Scope {
  scope.throwIfFaulty();
  const { hasStochasticRows, occupiedNode } = traitsOf(scope.model);
  const isChain = occupiedNode === 'state';
  if (hasStochasticRows)
    throw new ModelError(`${format} holds Petri nets, and a DTMC is none. Write it as a matrix or for PRISM.`);
  if (isChain)
    notices.push('The chain is written as a net with one token: a place for each state and a transition for each arc.');
  const net = isChain ? chainAsNet(scope) : scope.model;
  return new Scope(laidOut(net));
}
