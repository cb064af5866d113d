/** A layout for nodes with ports: in columns, so that as many arcs as possible run from left to right. */
import type { Model, Point } from '../document/model';

/** The distance between rows, as a share of that between columns. */
const ROW_SHARE = 0.8;

/**
 * Each node stands one column after the last of those that lead to it. Arcs that close a cycle do not count.
 * @param starts are the ids of the nodes to begin from, the first choice first. They include every node.
 */
export function inColumns({ arcs }: Model, starts: string[], spacing: number): Map<string, Point> {
  const next = new Map(starts.map((id): [string, string[]] => [id, []]));
  for (const { from, to } of arcs) next.get(from)?.push(to);
  // In the reverse of the order in which a depth-first search finishes, only the arcs that close a cycle run back.
  const [found, finished] = [new Set<string>(), [] as string[]];
  function visit(id: string): void {
    if (found.has(id)) return;
    found.add(id);
    next.get(id)?.forEach(visit);
    finished.push(id);
  }
  starts.forEach(visit);
  const depths = new Map(starts.map((id) => [id, 0]));
  const settled = new Set<string>();
  for (const id of finished.toReversed()) {
    settled.add(id);
    for (const to of next.get(id) ?? [])
      if (!settled.has(to)) depths.set(to, Math.max(depths.get(to) ?? 0, (depths.get(id) ?? 0) + 1));
  }
  const columns: string[][] = [];
  for (const id of found) (columns[depths.get(id) ?? 0] ??= []).push(id);
  return new Map(
    columns.flatMap((ids, column) =>
      ids.map((id, row): [string, Point] => [
        id,
        { x: column * spacing, y: 10 * Math.round(((row - (ids.length - 1) / 2) * ROW_SHARE * spacing) / 10) },
      ]),
    ),
  );
}
