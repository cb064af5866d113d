/** A net with general transitions as a Markov regenerative process, or why it is not one. */
import { distributionOf } from '../../delays/distributions';
import type { DelaySpec } from '../../delays/read';
import { ModelError, type Problem } from '../../base/problem';
import { clockedAbsorption, clockedLongRun } from '../../solvers/mrgp/longRun';
import { clockedTransient } from '../../solvers/mrgp/transient';
import type { ClockedChain } from '../../solvers/mrgp/process';
import type { Monitor } from '../../solvers/core/solution';
import { CodedMatrix } from '../../solvers/core/sparse';
import { partJumps } from '../../statespace/clocked';
import { eventOf, type ReachabilityGraph } from '../../statespace/graph';
import { reduce, type Reduction } from '../../statespace/reduce';
import type { System } from '../../statespace/transitionSystem';
import { listed, quoted } from '../../base/notation';
import { describeMarking, type Net } from './compile';

const WAY_OUT = 'so there is no numerical solution. Simulate the net, or replace a delay by exponential stages.';

/** A reduction that keeps apart what exponential firings start and what clocks do. Its rates are rewards on the process. */
export function withClocks(
  net: Net,
  system: System,
  graph: ReachabilityGraph,
  whole: Reduction,
  monitor: Monitor,
): Reduction | undefined {
  const { places, transitions } = net;
  const { edges, markings, moves } = graph;
  const {
    markingOf,
    process: { initial },
  } = whole;
  const scratch = net.initial.slice();
  const clocksIn = (state: number): number[] => {
    const events = [];
    for (let m = markingOf(state), e = edges.rowStart[m]; e < edges.rowStart[m + 1]; e++)
      if (transitions[eventOf(graph, e)].delay) events.push(eventOf(graph, e));
    return events;
  };
  const refusal = (events: number[], state: number, say: (names: string, where: string) => string): Problem => ({
    element: transitions[events[0]].element.id,
    message: say(
      listed(events.map((event) => quoted(transitions[event].element.name))),
      describeMarking(places, markings.read(markingOf(state), scratch)),
    ),
    simulable: true,
  });

  const eventIn = Int32Array.from(initial, (_, state) => {
    const events = clocksIn(state);
    if (events.length <= 1) return events[0] ?? -1;
    throw new ModelError(
      refusal(events, state, (names, where) => `The clocks of ${names} run at the same time${where}, ${WAY_OUT}`),
    );
  });
  if (eventIn.every((event) => event < 0)) return undefined;
  const runsIn = (event: number, marking: number): boolean => system.speed(event, markings.read(marking, scratch)) > 0;
  const jumps = partJumps(graph, { markingOf, eventIn, runsIn }, monitor);
  eventIn.forEach((event, state) => {
    // A clock that is never stopped has nothing to resume.
    if (
      event < 0 ||
      !transitions[event].element.resumes ||
      jumps.restarting.rowStart[state] === jumps.restarting.rowStart[state + 1]
    )
      return;
    throw new ModelError(
      refusal(
        [event],
        state,
        (name, where) => `The clock of ${name} can be interrupted${where}, and later resumes, ${WAY_OUT}`,
      ),
    );
  });

  const general = [...new Set(eventIn)].filter((event) => event >= 0);
  const process: ClockedChain = {
    ...jumps,
    solvers: { absorption: clockedAbsorption, longRun: clockedLongRun, transient: clockedTransient },
    initial,
    delays: general.map((event) => distributionOf(transitions[event].delay as DelaySpec)),
    clockOf: eventIn.map((event) => general.indexOf(event)),
  };
  const [byRates, byClocks] = [false, true].map((clocks) => {
    const counts = (move: number): boolean =>
      transitions[moves.event[move]].level > 0 || !!transitions[moves.event[move]].delay === clocks;
    const speeds = edges.table.map((speed, move) => (counts(move) ? speed : 0));
    return reduce({ ...graph, edges: new CodedMatrix(edges, edges.codes, speeds) }, monitor);
  });
  return {
    process,
    markingOf,
    rateOfMoves(...marks) {
      const reward = new Float64Array(2 * initial.length);
      [byRates, byClocks].forEach((part, half) => reward.set(part.rateOfMoves(...marks), half * initial.length));
      return reward;
    },
    flows(distribution, firings) {
      const more = byClocks.flows(firings as Float64Array);
      return byRates.flows(distribution).map((flow, move) => flow + more[move]);
    },
  };
}
