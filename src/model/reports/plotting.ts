/** What the page must know of the curves that it plots. It is apart from their code, so that the page starts without the solvers. */

/** A chart's points need not be known better than this share of its height. */
export const VISIBLE_ERROR = 1e-4;

/** What names a state in a request. */
export function stateKey({ node, state }: { node?: string; state: number }): string {
  return node ?? `#${state}`;
}
