import { isDiscrete } from '../../document/model';
import type { Scope } from '../../scope/scope';
import type { Random } from '../../simulation/simulationModel';
import { exponentialTime, sumTreeOf } from '../../simulation/sumTree';
import type { GameState, Move, TokenGame } from '../../simulation/tokenGame';
import { afterFiring, byPriority, enabledIn } from '../../statespace/transitionSystem';
import { compileNet, type Marking, type Net } from './compile';
import { NetSystem } from './firing';
import { SteppedSystem } from './stepped';
import { endTogether, firstToEnd, runDown, setEnabled, timersOf, type Timer } from './timers';

/** A discrete-time net that has not fired for this many steps is shown as it is. */
const MAX_IDLE_STEPS = 2000;

interface Memory {
  marking: Marking;
  timers: Timer[];
}

const memoryOf = ({ memory }: GameState): Memory => memory as Memory;
const idOf = ({ transitions }: Net, event: number): string => transitions[event].element.id;

function visitOf(net: Net, memory: Memory, time: number, event?: number): GameState {
  const position = new Map(net.places.map(({ id }, p) => [id, memory.marking[p]]));
  return { position, time, via: event === undefined ? undefined : idOf(net, event), memory };
}

function continuousGame(net: Net, system: NetSystem): TokenGame {
  const order = byPriority(system);
  const entered = (marking: Marking, timers: Timer[], random: Random): Memory => {
    for (const timer of timers) setEnabled(timer, system.rateOrWeight(timer.event, marking) > 0, random);
    return { marking, timers };
  };
  const movesIn = ({ marking, timers }: Memory): (Move & { event: number })[] =>
    enabledIn(system, order, marking).map((event) => {
      const own = timers.find((timer) => timer.event === event);
      const sooner = (other: Timer): boolean =>
        !!own && other.running && other.left < own.left && !endTogether(own, other);
      const isNow = (other: Timer): boolean =>
        !own && system.rules[event].priority === 0 && other.running && other.left === 0;
      return { event, element: idOf(net, event), due: own?.left, later: timers.some(sooner) || timers.some(isNow) };
    });
  return {
    start: (random) => visitOf(net, entered(net.initial, timersOf(net), random), 0),
    moves: (visit) => movesIn(memoryOf(visit)),
    next(visit, random, chosen) {
      const { marking } = memoryOf(visit);
      const timers = memoryOf(visit).timers.map((timer) => ({ ...timer }));
      const moves = movesIn(memoryOf(visit));
      const racing = moves.filter(({ due }) => due === undefined);
      const race = sumTreeOf(racing.map(({ event }) => system.rateOrWeight(event, marking)));
      const immediate = moves.some(({ event }) => system.rules[event].priority > 0);
      const first = immediate ? undefined : firstToEnd(timers, random);
      const limit = first?.left ?? Infinity;
      // An exponential transition that is chosen fires before the first clock ends.
      const draw = random() * (chosen === undefined ? 1 : -Math.expm1(-race.total * limit));
      const wait = immediate ? 0 : exponentialTime(race.total, draw);
      const drawn = wait < limit ? racing[race.choose(random())].event : first?.event;
      const event =
        chosen === undefined ? drawn : moves.find(({ element, later }) => element === chosen && !later)?.event;
      if (event === undefined) return undefined;
      const ended = timers.find((timer) => timer.event === event);
      const stay = ended?.left ?? wait;
      runDown(timers, stay, ended);
      return visitOf(net, entered(afterFiring(system, event, marking), timers, random), visit.time + stay, event);
    },
  };
}

/** The firings of one step are shown one by one, at the same time. A transition that is chosen has a step to itself. */
function discreteGame(net: Net, plain: NetSystem, stepped: SteppedSystem): TokenGame {
  const [plainOrder, order] = [byPriority(plain), byPriority(stepped)];
  const isOwn = (event: number): boolean => event < net.transitions.length;
  const pick = (marking: Marking, random: Random): number | undefined => {
    const events = enabledIn(stepped, order, marking);
    return events.at(sumTreeOf(events.map((event) => stepped.rateOrWeight(event, marking))).choose(random()));
  };
  const within = (marking: Marking): number[] => enabledIn(stepped, order, marking).filter(isOwn);
  const movesIn = (marking: Marking): number[] =>
    within(marking).length > 0 ? within(marking) : enabledIn(plain, plainOrder, marking);
  return {
    start: () => visitOf(net, { marking: stepped.initial, timers: [] }, 0),
    moves: (visit) => movesIn(memoryOf(visit).marking).map((event) => ({ element: idOf(net, event) })),
    next(visit, random, chosen) {
      let { marking } = memoryOf(visit);
      let { time } = visit;
      const after = (next: Marking, event?: number): GameState =>
        visitOf(net, { marking: next, timers: [] }, time, event);
      if (chosen !== undefined) {
        const event = movesIn(marking).find((each) => idOf(net, each) === chosen);
        if (event === undefined) return undefined;
        if (within(marking).length > 0) return after(afterFiring(stepped, event, marking), event);
        time++;
        return after(afterFiring(plain, event, marking).fill(0, net.places.length), event);
      }
      for (let event = pick(marking, random); event !== undefined; event = pick(marking, random)) {
        if (stepped.rules[event].priority === 0 && time === visit.time + MAX_IDLE_STEPS) return after(marking);
        if (stepped.rules[event].priority === 0) time++;
        marking = afterFiring(stepped, event, marking);
        if (isOwn(event)) return after(marking, event);
      }
      return undefined;
    },
  };
}

export function netTokenGame(scope: Scope): TokenGame {
  const { model } = scope;
  const net = compileNet(scope);
  const system = new NetSystem(model, net);
  return isDiscrete(model) ? discreteGame(net, system, new SteppedSystem(model, net)) : continuousGame(net, system);
}
