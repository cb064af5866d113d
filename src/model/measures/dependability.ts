import { bracketed, holds, not } from '../expression/conditions';

const MINUTES_IN_A_YEAR = 365 * 24 * 60;

/** How many of a time unit make a year of 365 days, if the unit is known. */
export function unitsInAYear(unit: string): number | undefined {
  const units: [RegExp, number][] = [
    [/^(ms|milliseconds?)$/, 60_000 * MINUTES_IN_A_YEAR],
    [/^(s|secs?|seconds?)$/, 60 * MINUTES_IN_A_YEAR],
    [/^(mins?|minutes?)$/, MINUTES_IN_A_YEAR],
    [/^(h|hrs?|hours?)$/, 365 * 24],
    [/^(d|days?)$/, 365],
  ];
  return units.find(([pattern]) => pattern.test(unit.trim().toLowerCase()))?.[1];
}

/** The measures of dependability, from the condition that means "up". */
export const DEPENDABILITY = {
  availability: (up) => `steady(${holds(up)})`,
  availabilityAt: (up, t) => `at(${holds(up)}, ${t})`,
  intervalAvailability: (up, t) => `average(${holds(up)}, ${t})`,
  downtime: (up) => `${MINUTES_IN_A_YEAR} * steady(${not(up)})`,
  reliability: (up, t) => `1 - reach(${not(up)}, ${t})`,
  unreliability: (up, t) => `reach(${not(up)}, ${t})`,
  mttf: (up) => `timeTo(${not(up)})`,
  mttr: (up) => `sojourn(${not(up)})`,
  mtbf: (up) => `1 / frequency(${not(up)})`,
  frequency: (up) => `frequency(${not(up)})`,
  hazard: (up, t) => `hazard(${not(up)}, ${t})`,
  maintainability: (up, t) => `sojournCdf(${not(up)}, ${t})`,
  safety: (unsafe, t) => `1 - reach(${unsafe}, ${t})`,
  performability: (reward, level, t) => `at(${bracketed(reward)} >= ${level}, ${t})`,
} satisfies Record<string, (...inputs: string[]) => string>;
