import type { Scope } from '../../expression/scope';
import { byLevel, enabledIn } from '../../statespace/system';
import type { Player, Position } from '../player';
import { compileNet, type Marking } from './compile';
import { NetSystem } from './firing';

export function netPlayer(scope: Scope): Player {
  const net = compileNet(scope);
  const system = new NetSystem(scope.model, net);
  const order = byLevel(system);
  const positionOf = (marking: Marking): Position => new Map(net.places.map(({ id }, p) => [id, marking[p]]));
  const [places, tokens] = [net.initial.slice(), net.initial.slice()];
  return {
    start: () => positionOf(net.initial),
    options(position) {
      const marking = Int32Array.from(net.places, ({ id }) => position.get(id) ?? 0);
      const events = enabledIn(system, order, marking);
      const moves = events.map((event) => {
        const next = marking.slice();
        for (let c = system.fire(event, marking, places, tokens) - 1; c >= 0; c--) next[places[c]] = tokens[c];
        return {
          element: net.transitions[event].element.id,
          speed: system.speed(event, marking),
          next: positionOf(next),
        };
      });
      return { moves, immediate: events.some((event) => system.rules[event].level > 0) };
    },
  };
}
