import type { StateSpace } from '../../statespace/stateSpace';
import type { Model } from '../../document/model';
import { pick, type Player, type Position } from '../player';

export function chainPlayer(model: Model, space: StateSpace): Player {
  const at = (state: string): Position => new Map([[state, 1]]);
  // With every state weighted 1, an arc's throughput is its rate.
  const speeds = space.throughputs(space.chain.initial.map(() => 1));
  return {
    start: (draw) => at(model.nodes[pick(space.chain.initial, draw)].id),
    options: (position) => ({
      moves: model.arcs
        .filter(({ id, from }) => position.has(from) && speeds.get(id))
        .map(({ id, to }) => ({ element: id, speed: speeds.get(id) ?? 0, next: at(to) })),
      immediate: false,
    }),
  };
}
