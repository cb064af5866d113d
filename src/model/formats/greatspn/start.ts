/** GreatSPN's solver refuses a vanishing first marking, so such a net is given a short wait before it starts. */
import { ProblemList } from '../../base/problem';
import { NetSystem } from '../../kinds/net/firing';
import { tag } from '../common/xmlText';
import type { Attributes, Project } from './project';
import { ADDED_FOR_SOLVER } from './read';
import { realText } from './terms';
import type { WrittenTransition } from './transitions';

/** The wait is this many times shorter than the shortest mean delay. A larger ratio would slow the transient solver. */
const SPEED_RATIO = 1_000;

/** A marked place that inhibits what could fire at first, and a timed transition that empties it. */
export function startingWait(
  project: Project,
  transitions: WrittenTransition[],
): { nodes: string[]; edges: string[] } | undefined {
  const { scope, net, identifiers, remarks } = project;
  const system = new NetSystem(scope.model, net);
  const enabled = new Set(
    net.transitions.filter((_, event) => new ProblemList().attempt(() => system.rateOrWeight(event, net.initial))),
  );
  if (![...enabled].some(({ priority }) => priority > 0)) return undefined;
  const [place, transition] = [identifiers.take('not_started'), identifiers.take('begin')];
  const fastest = transitions.reduce(
    (most, { source, ordinary }) => Math.max(most, source.priority === 0 ? (ordinary?.rateOrWeight ?? 0) : 0),
    1,
  );
  remarks.add(
    "GreatSPN's solver cannot start with an immediate transition, so the net first waits for the fast transition %. That leaves the steady state as it is, and delays transient results a little.",
    transition,
  );
  const added = (name: string, attributes: Attributes): string =>
    tag(name, { ...attributes, [ADDED_FOR_SOLVER]: 'true' });
  const waiting = transitions.filter(({ source }) => enabled.has(source));
  return {
    nodes: [
      added('place', { name: place, marking: 1, x: 8, y: 2 }),
      added('transition', {
        name: transition,
        type: 'EXP',
        delay: realText(SPEED_RATIO * fastest),
        nservers: 1,
        x: 14,
        y: 2,
      }),
    ],
    edges: [
      added('arc', { tail: place, head: transition, kind: 'INPUT' }),
      ...waiting.map(({ name }) => added('arc', { tail: place, head: name, kind: 'INHIBITOR' })),
    ],
  };
}
