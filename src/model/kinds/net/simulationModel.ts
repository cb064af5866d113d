import { isDiscrete } from '../../document/model';
import type { Scope } from '../../scope/scope';
import type { SimulationModel } from '../../simulation/simulationModel';
import { isConstant } from '../../solvers/mrgp/delay';
import { afterFiring, byPriority, enabledIn } from '../../statespace/transitionSystem';
import { compileNet, describeMarking } from './compile';
import { NetSystem } from './firing';
import { NetPathSampler, slotsOf } from './pathSampler';
import { systemOf } from './stepped';
import { timersOf } from './timers';

export function netSimulationModel(scope: Scope): SimulationModel {
  const net = compileNet(scope);
  const { places, transitions, capacities } = net;
  const discrete = isDiscrete(scope.model);
  const system = systemOf(scope.model, net);
  const plain = new NetSystem(scope.model, net);
  const order = byPriority(system);
  const timers = timersOf(net);
  return {
    discrete,
    events: transitions.map(({ element }) => element.id),
    counters: places.map(({ name }, p) => ({ name, bounded: capacities[p] < Infinity })),
    hidesPast: timers.filter(({ delay }) => isConstant(delay)).length > 1,
    variations: new Map(timers.map(({ event, delay }) => [event, delay.deviation / delay.mean])),
    starts: [system.initial],
    sampler: (random, listener) => new NetPathSampler(net, system, discrete, random, listener),
    occupancy(node) {
      const place = places.findIndex(({ id }) => id === node);
      return { slots: [place], read: (marking) => marking[place] };
    },
    rate: (event) =>
      transitions[event].element.timing === 'timed' && !discrete
        ? { slots: slotsOf(system.rules[event]), read: (marking) => system.rateOrWeight(event, marking) }
        : undefined,
    options(marking) {
      const events = enabledIn(system, order, marking);
      return {
        vanishing: events.some((event) => system.rules[event].priority > 0),
        clocks: events.filter((event) => transitions[event]?.delay).length,
        moves: events.map((event) => ({ event, next: afterFiring(system, event, marking) })),
      };
    },
    waiting: (marking) =>
      [...transitions.keys()].filter((t) => transitions[t].priority === 0 && plain.rateOrWeight(t, marking) > 0),
    where: (marking) => describeMarking(places, marking),
  };
}
