import { isDiscrete, type Arc } from '../../document/model';
import type { Scope } from '../../scope/scope';
import { exponentialTime, sumTreeOf } from '../../simulation/sumTree';
import type { GameState, TokenGame } from '../../simulation/tokenGame';
import { chainSpace } from './space';

export function chainTokenGame(scope: Scope): TokenGame {
  const { model } = scope;
  const space = chainSpace(scope);
  const { initial } = space.process;
  // With every state weighted 1, an arc's throughput is its rate.
  const speeds = space.throughputs(initial.map(() => 1));
  const exits = ({ position }: GameState): Arc[] =>
    model.arcs.filter(({ id, from }) => position.has(from) && speeds.get(id));
  return {
    start: (random) => ({ position: new Map([[model.nodes[sumTreeOf(initial).choose(random())].id, 1]]), time: 0 }),
    moves: (visit) => exits(visit).map(({ id }) => ({ element: id })),
    next(visit, random, chosen) {
      const arcs = exits(visit);
      const race = sumTreeOf(arcs.map(({ id }) => speeds.get(id) ?? 0));
      const arc = chosen === undefined ? arcs.at(race.choose(random())) : arcs.find(({ id }) => id === chosen);
      // How long a stay lasts does not depend on how it ends, so a chosen arc takes the same time.
      const stay = isDiscrete(model) ? 1 : exponentialTime(race.total, random());
      return arc && { position: new Map([[arc.to, 1]]), time: visit.time + stay, via: arc.id };
    },
  };
}
