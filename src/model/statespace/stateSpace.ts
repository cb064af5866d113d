import type { Chain } from '../solvers/chain';
import type { Findings } from './findings';
import type { ReachabilityGraph } from './graph';

/** The reachability graph behind a net's chain, by the numbers of its markings. */
export interface MarkingGraph {
  explored: ReachabilityGraph;
  /** The marking of a state of the chain. */
  markingOf(state: number): number;
  label(marking: number): string;
  /** By the id of each place. */
  tokens(marking: number): Map<string, number>;
  eventName(edge: number): string;
}

/** A model's Markov chain, with what ties its numbered states back to the model. */
export interface StateSpace {
  chain: Chain;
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
  /** For each state, the firings per unit of time or per step of these transitions or arcs. */
  firingRates(elements: string[]): Float64Array;
  structure(): Findings[];
  /** The mean occupancy of each state or place, by id. */
  nodeMeans(distribution: Float64Array): Map<string, number>;
  /** The mean firing rate of each element that fires, by id. */
  throughputs(distribution: Float64Array): Map<string, number>;
}
