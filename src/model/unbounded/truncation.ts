/** An unbounded net, cut off where a place holds more tokens than its limit. */
import { orThrow, UnboundedError } from '../base/problem';
import { newId } from '../document/elements';
import { nodesOfType, type Arc, type Model } from '../document/model';
import { compileNet, type Net } from '../kinds/net/compile';
import type { Analysis } from '../measures/analysis';
import { MatrixBuilder, type SparseMatrix } from '../solvers/core/sparse';
import { isMrgp, type Process } from '../solvers/mrgp/process';
import type { MarkingGraph } from '../statespace/stateSpace';
import type { NetSession } from './netSession';

/** The most tokens, by the id of each unbounded place. */
export type Limits = Map<string, number>;

/** Past a limit no transition is enabled, so each marking there is tangible and absorbing. */
export function stoppedPast(model: Model, limits: Limits): Model {
  const inhibitors = [...limits].flatMap(([from, limit]) =>
    nodesOfType(model, 'transition').map(({ id: to }): Arc => ({
      type: 'arc',
      id: newId(),
      name: '',
      from,
      to,
      value: String(limit + 1),
      inhibitor: true,
    })),
  );
  return { ...model, arcs: [...model.arcs, ...inhibitors] };
}

export class Truncation {
  readonly graph: MarkingGraph;
  /** For each limit in turn, 1 in the states that lie past it. */
  readonly past: Float64Array[];
  /** 1 in the states that lie past any limit. */
  readonly overflow: Float64Array;
  private reflected?: Analysis;

  /** @param absorbing stops for good when it passes a limit. It behaves as the net does until then. */
  constructor(
    readonly limits: Limits,
    readonly absorbing: Analysis,
  ) {
    const { space, size } = absorbing;
    this.graph = space.graph as MarkingGraph;
    this.past = [...limits].map(([place, limit]) => {
      const tokensIn = space.occupancy(place);
      return new Float64Array(size).map((_, state) => Number(tokensIn(state) > limit));
    });
    this.overflow = new Float64Array(size).map((_, state) => Number(this.past.some((flags) => flags[state])));
  }

  /** The same chain, in which the tokens that would pass a limit are lost. */
  get reflecting(): Analysis {
    const { absorbing } = this;
    return (this.reflected ??= absorbing.changed({ process: this.withoutOverflow(absorbing.process) }));
  }

  /** For each limit in turn, 1 in the states that lie past it or one jump from there. */
  edges(): Float64Array[] {
    const { rowStart, columns } = this.absorbing.skeletonChain().rates;
    return this.past.map((flags) =>
      flags.map((own, i) => own || Number(columns.subarray(rowStart[i], rowStart[i + 1]).some((to) => flags[to]))),
    );
  }

  /** The tokens in a state, by the id of each place. */
  tokensIn(state: number): Map<string, number> {
    return this.graph.tokens(this.graph.markingOf(state));
  }

  /** For each state, itself or, if it lies past a limit, the state that it would be without the extra tokens. −1 if there is none. */
  private clipped(): Int32Array {
    const { space, size } = this.absorbing;
    const bounds = [...this.limits].map(([place, limit]) => ({ tokensIn: space.occupancy(place), limit }));
    const keyOf = (state: number): string =>
      Array.from(this.tokensIn(state), ([place, tokens]) => Math.min(tokens, this.limits.get(place) ?? tokens)).join();
    const atALimit = new Map<string, number>();
    for (let state = 0; state < size; state++)
      if (!this.overflow[state] && bounds.some(({ tokensIn, limit }) => tokensIn(state) === limit))
        atALimit.set(keyOf(state), state);
    return new Int32Array(size).map((_, state) => (this.overflow[state] ? (atALimit.get(keyOf(state)) ?? -1) : state));
  }

  private withoutOverflow(process: Process): Process {
    const targets = this.clipped();
    const size = targets.length;
    const staying = new Float64Array(size);
    /** @param keepsLoops is true where a jump from a state to itself starts a clock anew. */
    function turnedBack({ rowStart, columns, values }: SparseMatrix, keepsLoops = false): SparseMatrix {
      const builder = new MatrixBuilder(size, columns.length);
      for (let i = 0; i < size; i++) {
        for (let e = rowStart[i]; e < rowStart[i + 1]; e++) {
          const to = targets[columns[e]] < 0 ? i : targets[columns[e]];
          if (to !== i || columns[e] === i || keepsLoops) builder.add(to, values[e]);
          else staying[i] += values[e];
        }
        builder.endRow();
      }
      return builder.build();
    }
    if (isMrgp(process))
      return { ...process, restarting: turnedBack(process.restarting), firing: turnedBack(process.firing, true) };
    const rates = turnedBack(process.rates);
    return { rates, initial: process.initial, stay: process.stay?.map((chance, i) => chance + staying[i]) };
  }
}

const FIRST_LIMIT = 8;
/** A place that can gain the first number of tokens may be unbounded, and one that can gain the second is taken to be. */
const [LOW_LIMIT, HIGH_LIMIT] = [3, 500];
const MAX_STATES = { markovian: 1_200_000, regenerative: 3000 };
const MAX_KEPT_STATES = 400_000;

/** The truncations of one net. Their limits come from a fixed sequence, so that measures share them. */
export class Truncations {
  /** The ids of the unbounded places. Another may be found when these have been cut off. */
  readonly places: string[];
  readonly first: Truncation;
  readonly net: Net;
  private readonly kept = new Map<string, Truncation>();
  private readonly session: NetSession;

  constructor(session: NetSession, growing: string) {
    this.session = session.withOptions({ restarted: undefined });
    this.net = compileNet(session.scope);
    this.places = [growing];
    this.findOtherPlaces();
    this.first = this.reaching(() => 0);
  }

  /** Each place that passes a low limit is tried alone, while the others are kept low. */
  private findOtherPlaces(): void {
    const { places, initial, capacities } = this.net;
    const tokens = initial.reduce((a, b) => a + b, 0);
    const open = places.flatMap(({ id }, p) => (capacities[p] === Infinity ? id : []));
    const overflowing = (limitOf: (place: string) => number): string[] => {
      const { past } = this.exactly(new Map(open.map((place) => [place, limitOf(place)])));
      return open.filter((_, i) => past[i].includes(1));
    };
    const low = (place: string): number => this.initialTokens(place) + LOW_LIMIT;
    const suspects =
      open.length > 1 ? overflowing((place) => (place === this.places[0] ? low(place) : tokens + LOW_LIMIT)) : [];
    for (const suspect of suspects.filter((place) => place !== this.places[0])) {
      const limitOf = (place: string): number =>
        place === suspect || !suspects.includes(place) ? tokens + HIGH_LIMIT : low(place);
      if (overflowing(limitOf).includes(suspect)) this.places.push(suspect);
    }
  }

  /** The smallest truncation whose limits are at least these. */
  reaching(least: (place: string) => number): Truncation {
    for (;;) {
      const limits = new Map(this.places.map((place) => [place, this.limitFrom(place, least(place))]));
      const key = [...limits.values()].join();
      const truncation = this.kept.get(key) ?? this.explored(limits);
      if (!(truncation instanceof UnboundedError)) {
        if (truncation.absorbing.size > MAX_KEPT_STATES) this.kept.clear();
        return this.kept.set(key, truncation).get(key) as Truncation;
      }
      if (this.places.includes(truncation.place)) orThrow(truncation);
      this.places.push(truncation.place);
    }
  }

  /** Whether that truncation is small enough to solve, going by the size of another. */
  canReach(least: (place: string) => number, known: Truncation, most = Infinity): boolean {
    const { size, space, regenerative } = known.absorbing;
    const markings = [...known.limits].reduce(
      (count, [place, limit]) => (count * (this.limitFrom(place, least(place)) + 2)) / (limit + 2),
      size + space.vanishing,
    );
    const allowed = MAX_STATES[regenerative ? 'regenerative' : 'markovian'];
    return markings <= Math.min(allowed, most, 0.8 * this.session.options.maxStates);
  }

  /** A truncation with limits outside the sequence. */
  exactly(limits: Limits): Truncation {
    return orThrow<Truncation>(this.explored(limits));
  }

  initialTokens(place: string): number {
    return this.net.initial[this.net.places.findIndex(({ id }) => id === place)];
  }

  private limitFrom(place: string, least: number): number {
    const wanted = Math.max(least, this.initialTokens(place) + FIRST_LIMIT);
    const factor = this.places.length > 1 ? 1.5 : 2;
    let limit = FIRST_LIMIT;
    while (limit < wanted) limit = Math.ceil(factor * limit);
    return limit;
  }

  private explored(limits: Limits): Truncation | UnboundedError {
    const { session } = this;
    try {
      return new Truncation(limits, session.withOptions({}).withModel(stoppedPast(session.model, limits)).analysis());
    } catch (error) {
      if (error instanceof UnboundedError) return error;
      throw error;
    }
  }
}
