/** From a net to its chain, and from the chain's solution back to the net. */
import { Ratio } from '../algebra/ratio';
import { counted } from '../base/numbers';
import { texText } from '../base/tex';
import { nameOf } from '../document/elements';
import { nodesOfType } from '../document/model';
import type { MarkingGraph } from '../statespace/stateSpace';
import { added, type DerivationContext } from './context';
import { weighted } from './rewardSteps';
import { equations, say, type Block } from './step';

const MAX_WAYS = 24;
const MAX_VANISHING_LISTED = 30;

/** One way from a tangible marking to the next. */
interface Way {
  to: number;
  factors: string[];
  fired: string[];
}

export function markings(context: DerivationContext): Block[] {
  const graph = context.numeric.graph as MarkingGraph;
  const vanishing = [...(context.space.outcomes?.keys() ?? [])].reverse();
  const line = (marking: number, start: string): { tex: string; elements: string[] } => ({
    tex: start + texText(graph.label(marking)),
    elements: context.placesOf(marking),
  });
  return [
    say(
      `Time passes in ${counted(context.states.length, 'marking')}. These tangible markings are the states of the chain.`,
    ),
    equations(...context.states.map((state) => line(graph.markingOf(state), `${context.name(state)} = `))),
    ...(vanishing.length > 0
      ? [
          say(
            `An immediate transition fires at once in ${counted(vanishing.length, 'vanishing marking')}, which the chain leaves out.`,
          ),
          equations(...vanishing.slice(0, MAX_VANISHING_LISTED).map((marking) => line(marking, ''))),
        ]
      : []),
  ];
}

/** The ways on from a marking, firing by firing. Nothing if they loop, or are too many to read. */
function waysFrom(context: DerivationContext, way: Way, passed: number[]): Way[] | undefined {
  const { jumps, outcomes } = context.space;
  if (!outcomes?.has(way.to)) return [way];
  if (passed.includes(way.to) || passed.length > MAX_WAYS) return undefined;
  const choices = jumps[way.to];
  const weight = Ratio.sum(
    context.chain.ring,
    choices.map(({ value }) => value),
  );
  const ways: Way[] = [];
  for (const { element, to, value } of choices) {
    const share = choices.length > 1 ? [`\\frac{${context.value(value)}}{${context.value(weight)}}`] : [];
    const next = { to, factors: [...way.factors, ...share], fired: [...way.fired, element] };
    const onwards = waysFrom(context, next, [...passed, way.to]);
    if (!onwards || ways.push(...onwards) > MAX_WAYS) return undefined;
  }
  return ways;
}

export function reducedRates(context: DerivationContext): Block[] {
  const { space, chain, states, scope } = context;
  const graph = context.numeric.graph as MarkingGraph;
  const lines = states.flatMap((from) => {
    const ways = space.jumps[graph.markingOf(from)].flatMap(({ element, to, value }) => {
      const first = { to, factors: [context.factor(value)], fired: [element] };
      const summed = ([end, chance]: [number, Ratio]): Way => ({
        ...first,
        to: end,
        factors: [...first.factors, context.factor(chance)],
      });
      return waysFrom(context, first, []) ?? [...(space.outcomes?.get(to) ?? [])].map(summed);
    });
    return [...chain.rows[from]]
      .sort(([a], [b]) => a - b)
      .map(([to, rate]) => {
        const own = ways.filter((way) => way.to === graph.markingOf(to));
        const sum = added(own.map(({ factors }) => factors.join(' \\times ')));
        const by = own.map(({ fired }) => fired.map((id) => nameOf(scope.model, id)).join(', ')).join('; or ');
        const derivation = sum === context.factor(rate) ? '' : `${sum} = `;
        return {
          tex: `${context.name(from)} \\to ${context.name(to)}: \\quad ${derivation}${context.value(rate)} \\qquad ${texText(`by ${by}`)}`,
          elements: [...context.nodesOf(from), ...own.flatMap(({ fired }) => fired)],
        };
      });
  });
  const fused =
    ' Where immediate transitions follow, it is multiplied by the chance of each choice: its weight over all the weights.';
  return [
    say(`Each rate is that of a timed transition, times its busy servers.${space.outcomes?.size ? fused : ''}`),
    equations(...lines),
  ];
}

export function tokensAndThroughputs(context: DerivationContext): Block[] {
  const { model } = context.scope;
  const situations = context.states.map(context.space.situation);
  const tokens = nodesOfType(model, 'place').map(({ id, name }) => ({
    ...weighted(
      context,
      `E[\\#${texText(name)}]`,
      situations.map(({ occupancy }) => context.chain.whole(occupancy?.(id) ?? 0)),
    ),
    elements: [id],
  }));
  const throughputs = nodesOfType(model, 'transition').map(({ id, name }) => ({
    ...weighted(
      context,
      `X_{${texText(name)}}`,
      situations.map(({ firingRate }) => firingRate?.([id]) as Ratio),
    ),
    elements: [id],
  }));
  return [
    say('The mean tokens of a place weigh its tokens in each marking by the probability of that marking.'),
    equations(...tokens),
    say('The throughput of a transition does the same with the rate at which it fires from each marking.'),
    equations(...throughputs),
  ];
}
