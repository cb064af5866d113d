/**
 * Eliminates vanishing markings one at a time, as it is done by hand. An arc i → v with the rate or probability r and
 * an arc v → j with the probability q fuse into an arc i → j with r × q / (1 − p), where p is the probability of the
 * self-loop of v. The divisor is computed as the sum of the other probabilities out of v, which needs no subtraction.
 */
import { formatNumber } from '../base/numbers';
import { valueAt } from '../solvers/core/sparse';
import type { MarkingGraph } from '../statespace/stateSpace';
import { entriesOf, type MarkingArc } from './markingArcs';

/** The arcs from this number carry the initial probabilities. */
export const START = -1;

export interface WrittenArc extends MarkingArc {
  /** Its value as it is written: "95/100" for a weight among others. */
  text: string;
}

export interface Fusion {
  /** The arc that results. It includes the earlier arc between the same markings, if there was one. */
  arc: WrittenArc;
  earlier?: WrittenArc;
  /** Such as "40 × 95/100 = 38". */
  calculation: string;
  /** It leads from a tangible marking back to itself, so the chain leaves it out. */
  dropped: boolean;
}

export interface EliminationStep {
  marking: number;
  /** The arcs into and out of the marking, and its self-loop. */
  removed: WrittenArc[];
  fusions: Fusion[];
}

const union = (a: string[], b: string[]): string[] => [...new Set([...a, ...b])];

export class Elimination {
  /** The arcs that are left, by where they come from and then by where they lead. */
  private readonly rows = new Map<number, Map<number, WrittenArc>>();
  private readonly vanishing: Uint8Array;
  /** The vanishing markings, in the order in which they are eliminated. */
  readonly order: number[];

  constructor(graph: MarkingGraph) {
    const { edges, vanishing } = graph.explored;
    this.vanishing = vanishing;
    this.order = [...vanishing.keys()].filter((marking) => vanishing[marking]);
    this.rows.set(START, new Map([[0, { from: START, to: 0, names: [], value: 1, text: '1' }]]));
    for (let from = 0; from < edges.size; from++) {
      const row = new Map<number, WrittenArc>();
      const entries = entriesOf(edges, from);
      const total = vanishing[from] ? entries.reduce((sum, e) => sum + valueAt(edges, e), 0) : 1;
      for (const to of new Set(entries.map((e) => edges.columns[e]))) {
        const parallel = entries.filter((e) => edges.columns[e] === to);
        const sum = parallel.reduce((earlier, e) => earlier + valueAt(edges, e), 0);
        const text =
          total === 1 || sum === total ? formatNumber(sum / total) : [sum, total].map(formatNumber).join('/');
        const arc = { from, to, names: parallel.map((e) => graph.eventName(e)), value: sum / total, text };
        if (!this.changesNothing(arc)) row.set(to, arc);
      }
      this.rows.set(from, row);
    }
  }

  arcsFrom(marking: number): WrittenArc[] {
    return [...(this.rows.get(marking)?.values() ?? [])];
  }

  eliminate(marking: number): EliminationStep {
    const loop = this.rows.get(marking)?.get(marking);
    const outgoing = this.arcsFrom(marking).filter((arc) => arc !== loop);
    this.rows.delete(marking);
    const leaving = loop ? outgoing.reduce((sum, { value }) => sum + value, 0) : 1;
    const divisor = loop ? ` ÷ (1 − ${loop.text})` : '';
    const step: EliminationStep = { marking, removed: [...outgoing, ...(loop ? [loop] : [])], fusions: [] };
    for (const [from, row] of this.rows) {
      const incoming = row.get(marking);
      if (!incoming) continue;
      row.delete(marking);
      step.removed.push(incoming);
      for (const { to, value: probability, text: factor } of outgoing) {
        const earlier = row.get(to);
        const value = (earlier?.value ?? 0) + (incoming.value * probability) / leaving;
        const arc = { from, to, names: union(earlier?.names ?? [], incoming.names), value, text: formatNumber(value) };
        const calculation = `${earlier ? `${earlier.text} + ` : ''}${incoming.text} × ${factor}${divisor} = ${arc.text}`;
        const dropped = this.changesNothing(arc);
        if (!dropped) row.set(to, arc);
        step.fusions.push({ arc, earlier, calculation, dropped });
      }
    }
    return step;
  }

  private changesNothing({ from, to }: MarkingArc): boolean {
    return from === to && !this.vanishing[from];
  }
}
