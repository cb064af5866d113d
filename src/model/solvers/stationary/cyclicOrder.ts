/**
 * An order of the states for Gauss-Seidel, for a net in which most states are all but sure of their next move, as when
 * a server goes its round. The states are grouped by that move, and the groups stand in the order in which the moves
 * follow each other. One iteration then carries probability round the whole cycle. The method is our own.
 */
import { CodedMatrix, type SparseMatrix } from '../core/sparse';

const MIN_STATES = 5000;
const MAX_MOVES = 256;
const SAMPLES = 2000;
/** The order is tried if a state's fastest move has at least this probability on average. */
const SURE = 0.7;
/** If a smaller share than this of those moves runs against the present order, that order is good enough. */
const TOLERABLE = 0.15;

/** The entry of each state's fastest move. */
function fastestOf({ rowStart, codes, table }: CodedMatrix, state: number): number {
  let fastest = rowStart[state];
  for (let e = fastest + 1; e < rowStart[state + 1]; e++) if (table[codes[e]] > table[codes[fastest]]) fastest = e;
  return fastest;
}

/** The moves, each before those that follow it, but where a cycle leads back towards the first. */
function inFlowOrder(followers: Set<number>[], first: number): number[] {
  const distances = new Map([[first, 0]]);
  for (const [move, distance] of distances)
    for (const next of followers[move]) if (!distances.has(next)) distances.set(next, distance + 1);
  const distanceOf = (move: number): number => distances.get(move) ?? -1;
  const [seen, finished] = [new Set<number>(), [] as number[]];
  const visit = (move: number): void => {
    if (seen.has(move)) return;
    seen.add(move);
    for (const next of followers[move]) if (distanceOf(next) >= distanceOf(move)) visit(next);
    finished.push(move);
  };
  [first, ...followers.keys()].forEach(visit);
  return finished.reverse();
}

/** Returns nothing if the chain has no such cycle, or if its own order does as well. The chain must be irreducible. */
export function cyclicOrder(
  rates: SparseMatrix,
): { ordered: SparseMatrix; states: Int32Array; indexOf: Int32Array } | undefined {
  if (!(rates instanceof CodedMatrix) || rates.size < MIN_STATES || rates.table.length > MAX_MOVES) return undefined;
  const { size, rowStart, columns, codes, table } = rates;
  const moveOf = (state: number): number => codes[fastestOf(rates, state)];
  const followers = Array.from(table, () => new Set<number>());
  const jumps = Array.from({ length: SAMPLES }, (_, k) => {
    const from = Math.floor((k * size) / SAMPLES);
    const fastest = fastestOf(rates, from);
    const exitRate = [...codes.subarray(rowStart[from], rowStart[from + 1])].reduce(
      (sum, code) => sum + table[code],
      0,
    );
    followers[codes[fastest]].add(moveOf(columns[fastest]));
    return { from, to: columns[fastest], chance: table[codes[fastest]] / exitRate };
  });
  if (jumps.reduce((sum, { chance }) => sum + chance, 0) < SURE * SAMPLES) return undefined;

  const rank = new Uint8Array(table.length);
  inFlowOrder(followers, moveOf(0)).forEach((move, place) => (rank[move] = place));
  const backwards = (placeOf: (state: number) => number): number =>
    jumps.filter(({ from, to }) => placeOf(to) < placeOf(from)).length / SAMPLES;
  const asItIs = backwards((state) => state);
  const against = Math.min(asItIs, 1 - asItIs);
  if (against < TOLERABLE || backwards((state) => rank[moveOf(state)] * size + state) > against / 2) return undefined;

  const ranks = new Uint8Array(size);
  const next = new Int32Array(table.length + 1);
  for (let state = 0; state < size; state++) next[(ranks[state] = rank[moveOf(state)]) + 1]++;
  for (let place = 0; place < table.length; place++) next[place + 1] += next[place];
  const [states, indexOf] = [new Int32Array(size), new Int32Array(size)];
  for (let state = 0; state < size; state++) states[(indexOf[state] = next[ranks[state]]++)] = state;
  return { ordered: renumbered(rates, states, indexOf), states, indexOf };
}

function renumbered(
  { size, rowStart, columns, codes, table }: CodedMatrix,
  states: Int32Array,
  indexOf: Int32Array,
): CodedMatrix {
  const [starts, targets, moves] = [
    new Int32Array(size + 1),
    new Int32Array(columns.length),
    new Uint8Array(columns.length),
  ];
  for (let i = 0, at = 0; i < size; starts[++i] = at) {
    for (let e = rowStart[states[i]], end = rowStart[states[i] + 1]; e < end; e++, at++) {
      targets[at] = indexOf[columns[e]];
      moves[at] = codes[e];
    }
  }
  return new CodedMatrix({ size, rowStart: starts, columns: targets }, moves, table);
}
