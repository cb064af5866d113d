/** From a net to its chain, and from the chain's solution back to the net. */
import { Ratio } from '../algebra/ratio';
import { counted } from '../base/numbers';
import { texText } from '../base/tex';
import { nameOf } from '../document/elements';
import { nodesOfType } from '../document/model';
import type { MarkingGraph } from '../statespace/stateSpace';
import { added, type Sheet } from './context';
import { weighted } from './rewardSteps';
import { equations, say, type Block } from './step';

const MOST_WAYS = 24;
const MOST_VANISHING_LISTED = 30;

/** One way from a tangible marking to the next. */
interface Way {
  to: number;
  factors: string[];
  fired: string[];
}

export function markings(sheet: Sheet): Block[] {
  const graph = sheet.numeric.graph as MarkingGraph;
  const vanishing = [...(sheet.space.outcomes?.keys() ?? [])].reverse();
  const line = (marking: number, start: string): { tex: string; elements: string[] } => ({
    tex: start + texText(graph.label(marking)),
    elements: sheet.placesOf(marking),
  });
  return [
    say(
      `Time passes in ${counted(sheet.states.length, 'marking')}. These tangible markings are the states of the chain.`,
    ),
    equations(...sheet.states.map((state) => line(graph.markingOf(state), `${sheet.name(state)} = `))),
    ...(vanishing.length > 0
      ? [
          say(
            `An immediate transition fires at once in ${counted(vanishing.length, 'vanishing marking')}, which the chain leaves out.`,
          ),
          equations(...vanishing.slice(0, MOST_VANISHING_LISTED).map((marking) => line(marking, ''))),
        ]
      : []),
  ];
}

/** The ways on from a marking, firing by firing. Nothing if they loop, or are too many to read. */
function waysFrom(sheet: Sheet, way: Way, passed: number[]): Way[] | undefined {
  const { jumps, outcomes } = sheet.space;
  if (!outcomes?.has(way.to)) return [way];
  if (passed.includes(way.to) || passed.length > MOST_WAYS) return undefined;
  const choices = jumps[way.to];
  const weight = Ratio.sum(
    sheet.chain.ring,
    choices.map(({ value }) => value),
  );
  const ways: Way[] = [];
  for (const { element, to, value } of choices) {
    const share = choices.length > 1 ? [`\\frac{${sheet.value(value)}}{${sheet.value(weight)}}`] : [];
    const next = { to, factors: [...way.factors, ...share], fired: [...way.fired, element] };
    const onwards = waysFrom(sheet, next, [...passed, way.to]);
    if (!onwards || ways.push(...onwards) > MOST_WAYS) return undefined;
  }
  return ways;
}

export function reducedRates(sheet: Sheet): Block[] {
  const { space, chain, states, scope } = sheet;
  const graph = sheet.numeric.graph as MarkingGraph;
  const lines = states.flatMap((from) => {
    const ways = space.jumps[graph.markingOf(from)].flatMap(({ element, to, value }) => {
      const first = { to, factors: [sheet.factor(value)], fired: [element] };
      const summed = ([end, chance]: [number, Ratio]): Way => ({
        ...first,
        to: end,
        factors: [...first.factors, sheet.factor(chance)],
      });
      return waysFrom(sheet, first, []) ?? [...(space.outcomes?.get(to) ?? [])].map(summed);
    });
    return [...chain.rows[from]]
      .sort(([a], [b]) => a - b)
      .map(([to, rate]) => {
        const own = ways.filter((way) => way.to === graph.markingOf(to));
        const sum = added(own.map(({ factors }) => factors.join(' \\times ')));
        const by = own.map(({ fired }) => fired.map((id) => nameOf(scope.model, id)).join(', ')).join('; or ');
        const derivation = sum === sheet.factor(rate) ? '' : `${sum} = `;
        return {
          tex: `${sheet.name(from)} \\to ${sheet.name(to)}: \\quad ${derivation}${sheet.value(rate)} \\qquad ${texText(`by ${by}`)}`,
          elements: [...sheet.nodesOf(from), ...own.flatMap(({ fired }) => fired)],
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

export function tokensAndThroughputs(sheet: Sheet): Block[] {
  const { model } = sheet.scope;
  const situations = sheet.states.map(sheet.space.situation);
  const tokens = nodesOfType(model, 'place').map(({ id, name }) => ({
    ...weighted(
      sheet,
      `E[\\#${texText(name)}]`,
      situations.map(({ occupancy }) => sheet.chain.whole(occupancy?.(id) ?? 0)),
    ),
    elements: [id],
  }));
  const throughputs = nodesOfType(model, 'transition').map(({ id, name }) => ({
    ...weighted(
      sheet,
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
