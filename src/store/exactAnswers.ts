import { useEffect } from 'react';
import { create } from 'zustand';
import type { ExactAnswer } from '../model/exact/answers';
import type { ExactEntry } from '../model/exact/tableKeys';

/** The fractions or formulas of the measures, by id, while they are on screen. */
export const useExactAnswers = create<{ answers?: Map<string, ExactAnswer>; stale: boolean }>(() => ({ stale: true }));

/** The same for the numbers of the drawing and the tables. It is absent while decimals are chosen. */
export const useExactTables = create<{ entries?: Map<string, ExactEntry> }>(() => ({}));

/** The expressions behind the cells of the table on screen. */
export const useMeasuresInTable = create<{ measures: string[] }>(() => ({ measures: [] }));

/** Asks for the exact values of these expressions, for as long as the calling view is on screen. */
export function useExactValuesOf(measures: string[]): void {
  const listed = JSON.stringify(measures);
  useEffect(() => {
    useMeasuresInTable.setState({ measures: JSON.parse(listed) as string[] });
    return () => useMeasuresInTable.setState({ measures: [] });
  }, [listed]);
}
