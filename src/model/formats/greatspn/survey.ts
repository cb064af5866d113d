/** What the reachability graph tells of whether GreatSPN's solver can solve a net. */
import { LIMITS } from '../../base/limits';
import { formatCount } from '../../base/numbers';
import { ModelError } from '../../base/problem';
import { NetSystem } from '../../kinds/net/firing';
import { strongComponents } from '../../solvers/core/components';
import { valueAt, type Structure } from '../../solvers/core/sparse';
import { explore } from '../../statespace/explore';
import { eventOf, type ReachabilityGraph } from '../../statespace/graph';
import type { GenerateOptions } from '../../statespace/stateSpace';
import { ExplorationError } from '../../statespace/transitionSystem';
import type { Project } from './project';

/** The solver keeps the tokens of a place in one byte, and stops at this many. */
const TOO_MANY_TOKENS = 255;
/** Over jumps with a smaller probability than this, the solver does not converge in the million iterations that it is given. */
const RARE_JUMP = 1e-5;

export interface Survey {
  /** It is missing if the net could not be explored. */
  graph?: ReachabilityGraph;
  /** The most tokens in each place. */
  most?: Int32Array;
  /** Whether the solver's iteration for the steady state suits the net, as far as is known. */
  hasSteadyState: boolean;
}

/** How many tangible markings each closed class has. */
function closedClasses(edges: Structure, vanishing: Uint8Array): Int32Array {
  const { count, componentOf } = strongComponents(edges);
  const leaks = new Uint8Array(count);
  const tangible = new Int32Array(count);
  for (let m = 0; m < edges.size; m++) {
    tangible[componentOf[m]] += Number(!vanishing[m]);
    for (let e = edges.rowStart[m]; e < edges.rowStart[m + 1]; e++)
      if (componentOf[edges.columns[e]] !== componentOf[m]) leaks[componentOf[m]] = 1;
  }
  return tangible.filter((_, component) => !leaks[component]);
}

/** Whether only rare jumps join some groups of markings, between which an iteration then moves too little probability. */
function isNearlyDecomposable({ edges, vanishing }: ReachabilityGraph): boolean {
  const { size, rowStart } = edges;
  const columns = edges.columns.slice();
  for (let m = 0; m < size; m++) {
    let exitRate = 0;
    for (let e = rowStart[m]; e < rowStart[m + 1]; e++) if (columns[e] !== m) exitRate += valueAt(edges, e);
    // A self-loop joins nothing, so it stands for an edge that is left out.
    for (let e = rowStart[m]; e < rowStart[m + 1]; e++) if (valueAt(edges, e) < RARE_JUMP * exitRate) columns[e] = m;
  }
  return closedClasses({ size, rowStart, columns }, vanishing).length > 1;
}

function warnOfVanishingLoops({ net, warnings }: Project, graph: ReachabilityGraph): void {
  const { edges, vanishing } = graph;
  const { componentOf } = strongComponents(edges, vanishing);
  for (let m = 0; m < edges.size; m++)
    for (let e = edges.rowStart[m]; vanishing[m] && e < edges.rowStart[m + 1]; e++)
      if (vanishing[edges.columns[e]] && componentOf[edges.columns[e]] === componentOf[m])
        warnings.add(
          "GreatSPN's solver cannot solve a loop of immediate transitions, and this net has one through %.",
          net.transitions[eventOf(graph, e)].element.name,
        );
}

/** Explores a net, and adds a warning to the project for each obstacle. */
export function survey(project: Project, { maxStates, monitor }: GenerateOptions): Survey {
  const { scope, net, warnings } = project;
  const limit = Math.min(maxStates, LIMITS.exportedStates);
  let graph: ReachabilityGraph;
  try {
    graph = explore(new NetSystem(scope.model, net), limit, monitor);
  } catch (error) {
    if (!(error instanceof ExplorationError || error instanceof ModelError)) throw error;
    const cause =
      error instanceof ModelError
        ? error.message
        : `The net has more than ${formatCount(limit)} markings, or infinitely many.`;
    warnings.add(
      `${cause} So it was not checked that GreatSPN's solver suits it. That solver needs fewer than ${TOO_MANY_TOKENS} tokens in each place, and its steady state is right only if there is one closed class and no dead marking.`,
    );
    return { hasSteadyState: true };
  }
  const most = graph.markings.most();
  for (const [p, { name }] of net.places.entries())
    if (most[p] >= TOO_MANY_TOKENS)
      warnings.add(`GreatSPN's solver stops at ${TOO_MANY_TOKENS} tokens in a place, and % can hold that many.`, name);
  warnOfVanishingLoops(project, graph);
  // Gauss–Seidel divides by each exit rate and ignores the start, so it needs one closed class with several tangible markings.
  const closed = closedClasses(graph.edges, graph.vanishing);
  const hasSteadyState = closed.length === 1 && closed[0] > 1;
  if (!hasSteadyState)
    warnings.add(
      "The net can end in a marking that it never leaves, or in one of several closed classes. GreatSPN's solver gives wrong results or none for the steady state of such a net.",
    );
  else if (isNearlyDecomposable(graph))
    warnings.add(
      "Only very rare firings lead between some groups of markings. GreatSPN's solver iterates, so it may be very slow or give wrong results for such a net.",
    );
  return { graph, most, hasSteadyState };
}
