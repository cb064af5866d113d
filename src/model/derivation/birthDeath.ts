import type { ExactChain } from '../exact/chain';

/** The states from one end to the other, if there are three or more in a line with arcs both ways between neighbours. */
export function birthDeathOrder({ rows, size }: ExactChain): number[] | undefined {
  const end = rows.findIndex((row) => row.size === 1);
  const isLine = rows.every((row, from) => row.size <= 2 && [...row.keys()].every((to) => rows[to].has(from)));
  if (size < 3 || end < 0 || !isLine) return undefined;
  const order = new Set([end]);
  for (const state of order) for (const next of rows[state].keys()) order.add(next);
  return order.size === size ? [...order] : undefined;
}
