import { formatCount } from '../base/numbers';
import { ModelError } from '../base/problem';
import type { Analysis } from '../measures/analysis';
import type { Session } from '../session/session';
import type { Chain } from '../solvers/core/chain';
import { refuseGeneralDelays } from './refuseGeneralDelays';

/** A model as the numbers of its chain, for the formats that hold no more. */
export interface FlatChain extends Chain {
  analysis: Analysis;
  labels: string[];
  /** The entries of a row that are not 0, by column: with the diagonal of P, and that of Q if it is asked for. */
  row(state: number, withDiagonal?: boolean): [number, number][];
}

/** @param format starts a sentence. */
export function flatChain(session: Session, format: string, most: number): FlatChain {
  session.scope.throwIfFaulty();
  refuseGeneralDelays(session.markovModel().scope.model, format);
  const analysis = session.analysis();
  if (analysis.size > most)
    throw new ModelError(
      `${format} is written for up to ${formatCount(most)} states, and this model has ${formatCount(analysis.size)}.`,
    );
  const { rates, stay, initial } = analysis.chain;
  return {
    ...analysis.chain,
    analysis,
    labels: Array.from(initial, (_, state) => analysis.space.label(state)),
    row(state, withDiagonal) {
      const entries: [number, number][] = [];
      for (let e = rates.rowStart[state]; e < rates.rowStart[state + 1]; e++)
        entries.push([rates.columns[e], rates.values[e]]);
      const diagonal = stay?.[state] ?? (withDiagonal ? -entries.reduce((sum, [, value]) => sum + value, 0) : 0);
      return [...entries, ...(diagonal === 0 ? [] : [[state, diagonal] as [number, number]])].sort(([a], [b]) => a - b);
    },
  };
}
