/** A net with general transitions as a Markov regenerative process, or why it is not one. */
import { listed, quoted } from '../../base/notation';
import { ModelError, type Problem } from '../../base/problem';
import { distributionOf } from '../../delays/distributions';
import type { DelaySpec } from '../../delays/read';
import { CodedMatrix } from '../../solvers/core/sparse';
import { mrgpAbsorption, mrgpLongRun } from '../../solvers/mrgp/longRun';
import type { Mrgp } from '../../solvers/mrgp/process';
import { mrgpTransient } from '../../solvers/mrgp/transient';
import { eventOf } from '../../statespace/graph';
import { reduce } from '../../statespace/reduce';
import { partJumps } from '../../statespace/regenerativeJumps';
import { describeMarking } from './compile';
import { markovProcess, type ProcessBuilder } from './space';

const WAY_OUT = 'so there is no numerical solution. Simulate the net, or replace a delay by exponential stages.';

/**
 * Builds a process that keeps the jumps that exponential transitions start apart from those that general ones start.
 * If no general transition is ever enabled, the result is the plain Markov chain.
 */
export const regenerativeProcess: ProcessBuilder = (net, system, graph, monitor) => {
  const { places, transitions } = net;
  const whole = markovProcess(net, system, graph, monitor);
  if (!transitions.some(({ delay }) => delay)) return whole;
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
  if (eventIn.every((event) => event < 0)) return whole;
  const runsIn = (event: number, marking: number): boolean =>
    system.rateOrWeight(event, markings.read(marking, scratch)) > 0;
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
  const process: Mrgp = {
    ...jumps,
    solvers: { absorption: mrgpAbsorption, longRun: mrgpLongRun, transient: mrgpTransient },
    initial,
    delays: general.map((event) => distributionOf(transitions[event].delay as DelaySpec)),
    clockOf: eventIn.map((event) => general.indexOf(event)),
  };
  const [byRates, byClocks] = [false, true].map((clocks) => {
    const counts = (move: number): boolean =>
      transitions[moves.event[move]].priority > 0 || !!transitions[moves.event[move]].delay === clocks;
    const speeds = edges.table.map((rateOrWeight, move) => (counts(move) ? rateOrWeight : 0));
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
};
