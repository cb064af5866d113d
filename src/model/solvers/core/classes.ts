/**
 * The classification of states into transient ones and closed communicating classes, and the period of each class
 * (Stewart, 1994, chapter 1).
 */
import type { Chain } from './chain';
import { strongComponents } from './components';
import { depthInOrder, soonLeadsToFirst } from './searchOrder';
import { indicesWhere } from './sparse';

/** The closed communicating classes of a chain, numbered in the order of their first states. */
export interface Classes {
  count: number;
  /** -1 for a transient state. */
  classOf: Int32Array;
  /** Class c is `members` from `start[c]` up to `start[c + 1]`, in ascending order. */
  start: Int32Array;
  members: Int32Array;
  absorbing: number;
  irreducible: boolean;
}

export type StateType = 'recurrent' | 'transient' | 'absorbing';

function oneClass(size: number): Classes {
  const members = indicesWhere(size, () => true);
  const start = Int32Array.of(0, size);
  return { count: 1, classOf: new Int32Array(size), start, members, absorbing: Number(size === 1), irreducible: true };
}

export function classify({ rates }: Chain): Classes {
  const { size, rowStart, columns } = rates;
  if (depthInOrder(rates) > 0 && soonLeadsToFirst(rates)) return oneClass(size);
  const { count: components, componentOf } = strongComponents(rates);
  const leaks = new Uint8Array(components);
  for (let i = 0; components > 1 && i < size; i++) {
    for (let e = rowStart[i]; e < rowStart[i + 1]; e++)
      if (componentOf[columns[e]] !== componentOf[i]) leaks[componentOf[i]] = 1;
  }
  const numberOf = new Int32Array(components).fill(-1);
  const start = new Int32Array(components + 1);
  let count = 0;
  const classOf = componentOf.map((component) => {
    if (leaks[component]) return -1;
    if (numberOf[component] < 0) numberOf[component] = count++;
    start[numberOf[component] + 1]++;
    return numberOf[component];
  });
  const absorbing = start.reduce((sum, members) => sum + Number(members === 1), 0);
  for (let c = 0; c < count; c++) start[c + 1] += start[c];
  const members = new Int32Array(start[count]);
  const next = start.slice(0, count);
  for (let i = 0; i < size; i++) if (classOf[i] >= 0) members[next[classOf[i]]++] = i;
  return { count, classOf, start: start.slice(0, count + 1), members, absorbing, irreducible: components === 1 };
}

export function membersOf({ members, start }: Classes, closedClass: number): Int32Array {
  return members.subarray(start[closedClass], start[closedClass + 1]);
}

export function stateType({ classOf, start }: Classes, state: number): StateType {
  const c = classOf[state];
  return c < 0 ? 'transient' : start[c + 1] - start[c] === 1 ? 'absorbing' : 'recurrent';
}

export function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/** The period of each closed class of a DTMC: the gcd of how far its arcs depart from breadth-first levels. */
export function periods({ rates: { size, rowStart, columns }, stay }: Chain, classes: Classes): Int32Array {
  const level = new Int32Array(size).fill(-1);
  const queue = new Int32Array(size);
  return Int32Array.from({ length: classes.count }, (_, c) => {
    const members = membersOf(classes, c);
    if (!stay || members.some((state) => stay[state] > 0)) return 1;
    let period = 0;
    level[(queue[0] = members[0])] = 0;
    for (let head = 0, count = 1; head < count; head++) {
      const state = queue[head];
      for (let e = rowStart[state]; e < rowStart[state + 1]; e++) {
        const target = columns[e];
        if (level[target] < 0) level[(queue[count++] = target)] = level[state] + 1;
        else period = gcd(period, level[state] + 1 - level[target]);
      }
    }
    return period;
  });
}
