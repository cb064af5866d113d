import { create } from 'zustand';
import type { ExactAnswer } from '../model/exact/answers';
import type { ExactEntry } from '../model/exact/tableKeys';

/** The fractions or formulas of the measures, by id, while they are on screen. */
export const useExactAnswers = create<{ answers?: Map<string, ExactAnswer>; stale: boolean }>(() => ({ stale: true }));

/** The same for the numbers of the drawing and the tables. It is absent while decimals are chosen. */
export const useExactTables = create<{ entries?: Map<string, ExactEntry> }>(() => ({}));
