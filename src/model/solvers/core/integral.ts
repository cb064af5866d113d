/**
 * Adaptive Gauss-Legendre quadrature with five points. A panel is halved where its value differs from the sum over its
 * halves.
 */
import { gaussRule } from './gaussRule';

const RULE = gaussRule(5);
const TOLERANCE = 1e-11;
const MAX_SPLITS = 3000;

/**
 * The integral of a function that is never below 0.
 *
 * @param edges are ascending. They must be so close that the function cannot rise and fall unseen between two of them.
 */
export function integral(f: (x: number) => number, edges: number[]): { value: number; error: number } {
  const rule = (a: number, b: number): number =>
    RULE.reduce((sum, { time, weight }) => sum + weight * f(a + time * (b - a)), 0) * (b - a);
  const panel = (a: number, b: number, coarse: number): { a: number; b: number; halves: number[]; error: number } => {
    const halves = [rule(a, (a + b) / 2), rule((a + b) / 2, b)];
    return { a, b, halves, error: Math.abs(halves[0] + halves[1] - coarse) };
  };
  const panels = edges.slice(1).map((b, i) => panel(edges[i], b, rule(edges[i], b)));
  for (let splits = 0; ; splits++) {
    const value = panels.reduce((sum, { halves }) => sum + halves[0] + halves[1], 0);
    const error = panels.reduce((sum, each) => sum + each.error, 0);
    if (!(error > TOLERANCE * value) || splits === MAX_SPLITS) return { value, error: error + 1e-13 * value };
    const worst = panels.reduce((most, each, i) => (each.error > panels[most].error ? i : most), 0);
    const { a, b, halves } = panels[worst];
    panels.splice(worst, 1, panel(a, (a + b) / 2, halves[0]), panel((a + b) / 2, b, halves[1]));
  }
}
