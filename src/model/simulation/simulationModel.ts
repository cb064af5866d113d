/** What the simulator needs of a kind of model. A state is a vector of counts: a marking, or the number of a state. */
export type State = Int32Array;

/** Draws from [0, 1). */
export type Random = () => number;

export interface Listener {
  /** Every firing, immediate ones too. */
  fired(event: number): void;
  /** An entry of the state that has been written. */
  changed(slot: number): void;
}

/** One path, from tangible state to tangible state. */
export interface PathSampler {
  readonly state: State;
  restart(): void;
  /** Draws the time until the next firing: Infinity in a dead end. */
  wait(): number;
  /** Makes that firing, and the immediate ones that follow. Throws a ModelError if they do not end. */
  fire(): void;
}

/** A function of the state, with the entries of the state that it reads. */
export interface Reading {
  slots: number[];
  read(state: State): number;
}

export interface Options {
  vanishing: boolean;
  /** How many general transitions are enabled. */
  clocks: number;
  moves: { event: number; next: State }[];
}

/** How the visits to a station are timed. */
export interface Visits {
  /** A model of the same system that follows each job. */
  simulationModel: SimulationModel;
  /** The events of that model that end a visit. */
  events: number[];
  /** The time of the visit whose event is firing. */
  time(): number;
}

export interface SimulationModel {
  discrete: boolean;
  /** The id of the transition or arc of each event. Events past the end of this list are internal to the kind. */
  events: string[];
  /** The entries of the state that can grow, by name. */
  counters: { name: string; bounded: boolean; noun?: 'station' }[];
  /** It can keep for ever something that no state shows: the offset of two constant delays, or the order of circling jobs. */
  hidesPast: boolean;
  /** The coefficient of variation of each general delay, by its event. */
  variations: Map<number, number>;
  starts: State[];
  sampler(random: Random, listener: Listener): PathSampler;
  occupancy(node: string): Reading;
  /** The events that `rate(…)` of an element counts, where that is not just its own. */
  eventsOf?(id: string): number[];
  /** For a kind with stations. It may say instead why there is no such time. */
  visits?(station: string, part: 'wait' | 'response'): Visits | string;
  /** Nothing for an event whose rate does not follow from the state alone. */
  rate(event: number): Reading | undefined;
  /** All that could happen next, whatever the clocks have run. Nothing if the state does not tell. */
  options(state: State): Options | undefined;
  /** The timed events that could fire in a tangible state. */
  waiting(state: State): number[];
  /** Ends a sentence about a state. */
  where(state: State): string;
}
