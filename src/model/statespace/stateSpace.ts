import type { Monitor } from '../solvers/core/solution';
import type { Process } from '../solvers/mrgp/process';
import type { Findings } from './findings';
import type { ReachabilityGraph } from './graph';

export interface GenerateOptions {
  maxStates: number;
  monitor: Monitor;
  /** Hands over the graph of an earlier model, which is used again if it fits and is otherwise let go. */
  takeEarlier?: () => ReachabilityGraph | undefined;
}

/** The reachability graph behind a net's chain, by the numbers of its markings. */
export interface MarkingGraph {
  explored: ReachabilityGraph;
  /** Its vanishing markings are the parts of a discrete step, and not the net's own. */
  stepped: boolean;
  /** The marking of a state of the chain. */
  markingOf(state: number): number;
  label(marking: number): string;
  /** By the id of each place. */
  tokens(marking: number): Map<string, number>;
  /** The tokens in one place. */
  occupancy(place: string): (marking: number) => number;
  /** Whether an immediate transition fires in a marking. */
  isVanishing(marking: number): boolean;
  /** In a part of an infinite graph: whether a marking stands for all that lies further out. */
  isBeyond?(marking: number): boolean;
  eventName(edge: number): string;
}

/** An edge of a reachability graph, or an arc of a chain. */
export interface Firing {
  to: number;
  rateOrWeight: number;
  /** The transition or arc. The parts of a discrete step in which nothing fires have none. */
  element?: string;
}

/** A model's stochastic process, with what ties its numbered states back to the model. */
export interface StateSpace {
  process: Process;
  size: number;
  graph?: MarkingGraph;
  /** How many vanishing markings were eliminated. */
  vanishing: number;
  label(state: number): string;
  /** Ends a sentence about a state: " when queue = 3". */
  where(state: number): string;
  /** The node that stands for a state, in kinds that draw their states. */
  nodeOf?(state: number): string;
  /** The tokens in a place, or 1 in a drawn state. */
  occupancy(node: string): (state: number) => number;
  /** For each state, the firings per unit of time or per step of these transitions or arcs, as a reward: see `Process`. */
  firingRates(elements: string[]): Float64Array;
  /** What can fire in a marking of `graph` or, without a graph, in a state. */
  firingsFrom(marking: number): Firing[];
  structure(): Findings[];
  /** The mean occupancy of each state or place, by id. */
  nodeMeans(distribution: Float64Array): Map<string, number>;
  /** The mean firing rate of each element that fires, by id. */
  throughputs(distribution: Float64Array, firings?: Float64Array): Map<string, number>;
}
