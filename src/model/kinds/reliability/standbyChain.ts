/**
 * The Markov chain of a standby group. A state holds how many copies of each component work and, for each input of a
 * standby gate, how many of its failures were uncovered, which means that the changeover after them failed.
 *
 * A standby gate has k places. An uncovered failure keeps one of them empty until that input is repaired, and the first
 * inputs that work fill the others. Everything in or below any other input is idle.
 */
import type { Chain } from '../../solvers/core/chain';
import { SolverError } from '../../solvers/core/solution';
import { MatrixBuilder } from '../../solvers/core/sparse';

const MAX_STATES = 70_000;
/** The states multiplied by the numbers in each. */
const MAX_ENTRIES = 4e6;

/** Copies of a component. One that can be down from the start stands alone. */
export interface Units {
  id: string;
  count: number;
  failureProbability: number;
  failureRate: number;
  idleRate: number;
  repairRate: number;
}

export interface Assembly {
  id: string;
  inputs: Member[];
  /** How many inputs must work. */
  needed: number;
  /** Only a standby gate has one. */
  coverage?: number;
}

export type Member = Units | Assembly;
type State = number[];
/** A state, with a probability or a rate. */
type Outcome = [State, number];

export interface StandbyChain {
  chain: Chain;
  /** By state, the share of a component's copies that are down and that work. A gate is its own one copy. */
  sharesOf(id: string): [down: Float64Array, up: Float64Array];
}

export const isAssembly = (member: Member): member is Assembly => 'inputs' in member;
/** Each comes after its inputs. */
export const membersOf = (member: Member): Member[] =>
  isAssembly(member) ? [...member.inputs.flatMap(membersOf), member] : [member];
const sizeOf = (member: Member): number => (isAssembly(member) ? 1 : member.count);
const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);

/** What can happen in a group. The copies of member m that work are at 2m of a state, and its uncovered failures at 2m + 1. */
class Dynamics {
  readonly members: Member[];
  private readonly slots: Map<Member, number>;

  constructor(private readonly top: Assembly) {
    this.members = membersOf(top);
    this.slots = new Map(this.members.map((member, m) => [member, 2 * m]));
  }

  private slot(member: Member): number {
    return this.slots.get(member) as number;
  }

  working(member: Member, state: State): number {
    return state[this.slot(member)];
  }

  private uncovered({ inputs }: Assembly, state: State): number {
    return sum(inputs.map((input) => state[this.slot(input) + 1]));
  }

  /** The changeovers of one gate. Of inputs that fail together the later count first, so a spare that is down is passed over. */
  private changeovers(gate: Assembly, before: State, outcome: Outcome, idle?: Units): Outcome[] {
    const { inputs, needed, coverage = 1 } = gate;
    const known = inputs.map((input) => this.working(input, before));
    let outcomes = [outcome];
    for (let i = inputs.length - 1; i >= 0 && coverage < 1; i--) {
      const slot = this.slot(inputs[i]);
      if (outcome[0][slot] >= known[i]) continue;
      const [ahead, all] = [sum(known.slice(0, i)), sum(known)];
      outcomes = outcomes.flatMap(([state, weight]): Outcome[] => {
        const places = needed - this.uncovered(gate, state);
        if (inputs[i] === idle || ahead >= places || all <= places) return [[state, weight]];
        return [
          [state, weight * coverage],
          [state.with(slot + 1, state[slot + 1] + 1), weight * (1 - coverage)],
        ];
      });
      known[i]--;
    }
    return outcomes;
  }

  /**
   * What follows at once, from the inner gates outwards, when components have failed or been repaired.
   * @param idle has failed in a copy that held none of its gate's places.
   */
  private settled(before: State, outcome: Outcome, idle?: Units): Outcome[] {
    let outcomes = [outcome];
    for (const gate of this.members.filter(isAssembly)) {
      outcomes = outcomes.flatMap((each) => this.changeovers(gate, before, each, idle));
      for (const [state] of outcomes) {
        const works =
          sum(gate.inputs.map((input) => this.working(input, state))) >= gate.needed &&
          this.uncovered(gate, state) === 0;
        state[this.slot(gate)] = Number(works);
        if (works) state[this.slot(gate) + 1] = 0;
      }
    }
    return outcomes.filter(([, weight]) => weight > 0);
  }

  start(): Outcome[] {
    const perfect = this.members.flatMap((member) => [sizeOf(member), 0]);
    let outcomes: Outcome[] = [[perfect.slice(), 1]];
    for (const member of this.members) {
      if (isAssembly(member) || member.failureProbability === 0) continue;
      outcomes = outcomes.flatMap(([state, weight]): Outcome[] => [
        [state, weight * (1 - member.failureProbability)],
        [state.with(this.slot(member), 0), weight * member.failureProbability],
      ]);
      checkSize(outcomes.length, perfect.length);
    }
    return outcomes.flatMap((outcome) => this.settled(perfect, outcome));
  }

  /** The states that come next, with their rates. */
  successors(state: State, gate = this.top, isInUse = true): Outcome[] {
    let places = gate.coverage === undefined ? Infinity : gate.needed - this.uncovered(gate, state);
    return gate.inputs.flatMap((input) => {
      const slot = this.slot(input);
      const [up, uncovered] = [state[slot], state[slot + 1]];
      const placed = Math.max(0, Math.min(places, up));
      places -= up;
      if (isAssembly(input)) return this.successors(state, input, isInUse && (placed > 0 || places === Infinity));
      const move = (rate: number, change: number, left = uncovered, idle?: Units): Outcome[] =>
        rate > 0 ? this.settled(state, [state.toSpliced(slot, 2, up + change, left), rate], idle) : [];
      return [
        ...move(placed * (isInUse ? input.failureRate : input.idleRate), -1),
        ...move((up - placed) * input.idleRate, -1, uncovered, input),
        ...move((input.count - up - uncovered) * input.repairRate, 1),
        ...move(uncovered * input.repairRate, 1, uncovered - 1),
      ];
    });
  }
}

function checkSize(states: number, width: number): void {
  if (states > MAX_STATES || states * width > MAX_ENTRIES) throw new SolverError('its chain has too many states');
}

/**
 * Throws a SolverError if the chain is too large.
 * @param endsAtFailure makes one absorbing state of all those in which the group is down.
 */
export function standbyChain(top: Assembly, endsAtFailure: boolean): StandbyChain {
  const dynamics = new Dynamics(top);
  const hasEnded = (state: State): boolean => endsAtFailure && dynamics.working(top, state) === 0;
  const [states, indexes] = [[] as State[], new Map<string, number>()];
  function indexOf(state: State): number {
    const key = hasEnded(state) ? '' : String.fromCharCode(...state);
    if (!indexes.has(key)) indexes.set(key, states.push(state) - 1);
    checkSize(states.length, state.length);
    return indexes.get(key) as number;
  }
  const start = dynamics.start().map(([state, probability]) => [indexOf(state), probability]);
  const rows: number[][][] = [];
  for (const state of states)
    rows.push(hasEnded(state) ? [] : dynamics.successors(state).map(([next, rate]) => [indexOf(next), rate]));

  const [builder, initial] = [new MatrixBuilder(states.length), new Float64Array(states.length)];
  for (const [index, probability] of start) initial[index] += probability;
  for (const row of rows) {
    for (const [index, rate] of row) builder.add(index, rate);
    builder.endRow();
  }
  return {
    chain: { rates: builder.build(), initial },
    sharesOf(id) {
      const own = dynamics.members.filter((member) => member.id === id);
      const size = sum(own.map(sizeOf));
      const up = Float64Array.from(states, (state) => sum(own.map((member) => dynamics.working(member, state))));
      return [up.map((count) => (size - count) / (size || 1)), up.map((count) => count / (size || 1))];
    },
  };
}
