import { isDiscrete } from '../../document/model';
import type { Scope } from '../../scope/scope';
import type { SimulationModel } from '../../simulation/simulationModel';
import { exponentialTime, sumTreeOf } from '../../simulation/sumTree';
import { chainSpace } from './space';

/** A state is the number of a node, and the events are the arcs. */
export function chainSimulationModel(scope: Scope): SimulationModel {
  const { nodes, arcs } = scope.model;
  const discrete = isDiscrete(scope.model);
  const space = chainSpace(scope);
  const { initial } = space.process;
  // With every state weighted 1, an arc's throughput is its rate.
  const rates = space.throughputs(initial.map(() => 1));
  const numbers = new Map(nodes.map(({ id }, state) => [id, state]));
  const jumps = arcs.map(({ id, from, to }, event) => ({
    event,
    from: numbers.get(from) as number,
    to: numbers.get(to) as number,
    rate: rates.get(id) ?? 0,
  }));
  const exits = nodes.map((): typeof jumps => []);
  for (const jump of jumps) if (jump.rate > 0) exits[jump.from].push(jump);
  const races = exits.map((row) => sumTreeOf(row.map(({ rate }) => rate)));
  const start = sumTreeOf(initial);
  return {
    discrete,
    events: arcs.map(({ id }) => id),
    counters: [],
    hidesPast: false,
    variations: new Map(),
    starts: [...initial.keys()].filter((state) => initial[state] > 0).map((state) => Int32Array.of(state)),
    sampler(random, listener) {
      const state = new Int32Array(1);
      return {
        state,
        restart: () => void (state[0] = start.choose(random())),
        wait: () => (discrete && exits[state[0]].length > 0 ? 1 : exponentialTime(races[state[0]].total, random())),
        fire() {
          const { event, to } = exits[state[0]][races[state[0]].choose(random())];
          state[0] = to;
          listener.fired(event);
          listener.changed(0);
        },
      };
    },
    occupancy(node) {
      const wanted = numbers.get(node);
      return { slots: [0], read: (state) => Number(state[0] === wanted) };
    },
    rate: (event) => ({ slots: [0], read: (state) => (state[0] === jumps[event].from ? jumps[event].rate : 0) }),
    options: ([state]) => ({
      vanishing: false,
      clocks: 0,
      moves: exits[state].map(({ event, to }) => ({ event, next: Int32Array.of(to) })),
    }),
    waiting: ([state]) => exits[state].map(({ event }) => event),
    where: ([state]) => space.where(state),
  };
}
