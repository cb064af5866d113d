/** The keys under which the exact values of the drawing and the tables are found. */

/** A fraction or a formula, with what it comes to at the present values. */
export interface ExactEntry {
  text: string;
  value: number;
}

export const EXACT_KEYS = {
  /** What the drawing shows for a node, the throughput of an arc, or the mean of a reward. */
  element: (id: string): string => `element ${id}`,
  measure: (expression: string): string => `measure ${expression}`,
  probability: (state: number): string => `probability ${state}`,
  passageTime: (from: number, to: number): string => `passage ${from} ${to}`,
  absorbedIn: (closedClass: number): string => `absorbed ${closedClass}`,
  withinClass: (state: number): string => `within ${state}`,
  /** From one state: the mean time to absorption or, with a class, the probability of ending there. */
  fromState: (state: number, closedClass?: number): string => `from ${state} ${closedClass ?? 'time'}`,
  timeIn: (state: number): string => `time ${state}`,
  visitsTo: (state: number): string => `visits ${state}`,
};
