import { create } from 'zustand';
import type { ExactAnswer } from '../model/exact/answers';

/** The fractions or formulas of the measures, by id, while they are on screen. */
export const useExactAnswers = create<{ answers?: Map<string, ExactAnswer>; stale: boolean }>(() => ({ stale: true }));
