/**
 * The elimination of a loop of vanishing markings, which solves x = b + Px over a strongly connected set of states. As
 * in the GTH algorithm, the probability of leaving a state is summed from its exits, and is never found as 1 minus that
 * of a loop.
 */

const MAX_UPDATES = 30_000_000;

/**
 * A strongly connected set of states that take no time, reduced so that each member leads only to later members or out
 * of the set.
 */
export class VanishingLoop {
  /** For each member, the probabilities of where it leads, by state. */
  readonly rows: Map<number, number>[];
  private readonly leaving: number[] = [];
  /** For each member, the later ones that led to it, with the probability. */
  private readonly callers: [number, number][][] = [];

  private constructor(readonly members: Int32Array) {
    this.rows = Array.from(members, () => new Map());
  }

  /** Returns nothing if the loop is too large and tangled to reduce. The set must have a way out. */
  static reduce(
    members: Int32Array,
    chancesOf: (state: number) => [target: number, probability: number][],
  ): VanishingLoop | undefined {
    const loop = new VanishingLoop(members);
    const { rows } = loop;
    const into = new Map(Array.from(members, (state) => [state, new Set<number>()]));
    const add = (i: number, target: number, probability: number): void => {
      if (target === members[i]) return;
      rows[i].set(target, (rows[i].get(target) ?? 0) + probability);
      into.get(target)?.add(i);
    };
    members.forEach((state, i) => {
      for (const [target, probability] of chancesOf(state)) add(i, target, probability);
    });

    let updates = 0;
    for (const [k, state] of members.entries()) {
      let leaving = 0;
      for (const probability of rows[k].values()) leaving += probability;
      if (!(leaving > 1e-300)) return undefined;
      for (const [target, probability] of rows[k]) rows[k].set(target, probability / leaving);
      loop.leaving.push(leaving);
      loop.callers.push([]);
      for (const i of into.get(state) ?? []) {
        if (i < k) continue;
        const share = rows[i].get(state) ?? 0;
        rows[i].delete(state);
        loop.callers[k].push([i, share]);
        for (const [target, probability] of rows[k]) add(i, target, share * probability);
        if ((updates += rows[k].size) > MAX_UPDATES) return undefined;
      }
    }
    return loop;
  }

  /**
   * Solves x = b + Px over the members, in place.
   * @param x by state: b for the members, where b already counts what lies beyond the loop.
   */
  solve(x: Float64Array, isMember: (state: number) => boolean): void {
    const { members } = this;
    members.forEach((state, k) => {
      x[state] /= this.leaving[k];
      for (const [i, share] of this.callers[k]) x[members[i]] += share * x[state];
    });
    for (let k = members.length - 1; k >= 0; k--) {
      for (const [target, probability] of this.rows[k]) if (isMember(target)) x[members[k]] += probability * x[target];
    }
  }

  /** Solves x = b + xP in the same way: from the entries into each member to the visits to it. */
  visit(x: Float64Array, isMember: (state: number) => boolean): void {
    const { members } = this;
    members.forEach((state, k) => {
      for (const [target, probability] of this.rows[k]) if (isMember(target)) x[target] += probability * x[state];
    });
    for (let k = members.length - 1; k >= 0; k--) {
      for (const [i, share] of this.callers[k]) x[members[k]] += share * x[members[i]];
      x[members[k]] /= this.leaving[k];
    }
  }
}
