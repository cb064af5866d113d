/** Takes an expression on the components apart into its values, each with the function that is true where it has it. */
import { asEvaluator } from '../../expression/compile';
import type { Expression } from '../../expression/syntax';
import { FINITE, type ExpressionField } from '../../scope/expressionField';
import type { Scope } from '../../scope/scope';
import { FALSE, TRUE } from '../../solvers/bdd/bdd';
import type { Case } from './events';
import type { Structure } from './structure';

/** An expression with more combinations of values than ten components have is taken apart into summands. */
const MAX_COMBINATIONS = 2 ** 10;

interface Reading {
  /** For each element that it looks at, when each of its copies has failed. */
  atoms: number[][];
  /** From how many copies of each work. */
  evaluate(working: number[]): number;
}

function read(scope: Scope, { failed, copies }: Structure, field: ExpressionField, expression: Expression): Reading {
  const ids: string[] = [];
  const occupancy = (id: string): ((working: number[]) => number) => {
    const index = ids.includes(id) ? ids.indexOf(id) : ids.push(id) - 1;
    return (working) => working[index];
  };
  const evaluate = asEvaluator(scope.compile<number[]>(field, { occupancy }, expression));
  return { atoms: ids.map((id) => copies.get(id) ?? [failed.get(id) as number]), evaluate };
}

/** Cases that exclude each other. Nothing if it looks at too many components. */
export function casesOf(
  scope: Scope,
  structure: Structure,
  field: ExpressionField,
  expression: Expression,
): Case[] | undefined {
  const { bdd } = structure;
  const { atoms, evaluate } = read(scope, structure, field, expression);
  if (atoms.reduce((product, { length }) => product * (length + 1), 1) > MAX_COMBINATIONS) return undefined;
  const cases = new Map<number, number>();
  function split(working: number[], where: number): void {
    if (where === FALSE) return;
    const atom = atoms.at(working.length);
    if (!atom) {
      const value = evaluate(working);
      if (!Number.isFinite(value)) throw field.badValue(value, FINITE, ' for some of the components that can fail');
      return void cases.set(value, bdd.or(cases.get(value) ?? FALSE, where));
    }
    const atMost = (count: number): number => (count < 0 ? FALSE : bdd.atLeast(atom.length - count, atom));
    const isLast = working.length === atoms.length - 1;
    for (let least = 0, most = 0; least <= atom.length; least = ++most) {
      // Counts of the last element that give the same value are one case, which keeps a threshold on many copies small.
      while (isLast && most < atom.length && evaluate([...working, most + 1]) === evaluate([...working, least])) most++;
      split([...working, least], bdd.and(where, bdd.and(atMost(most), bdd.not(atMost(least - 1)))));
    }
  }
  split([], TRUE);
  return [...cases];
}

/** If an expression is linear in how many copies of one component work: cases that overlap, but add up to it. */
export function casesByCopy(
  scope: Scope,
  structure: Structure,
  field: ExpressionField,
  expression: Expression,
): Case[] | undefined {
  const { atoms, evaluate } = read(scope, structure, field, expression);
  if (atoms.length !== 1 || atoms[0].length < 2) return undefined;
  const [atom] = atoms;
  const values = Array.from({ length: atom.length + 1 }, (_, count) => evaluate([count]));
  const [none, all] = [values[0] / atom.length, values[atom.length] / atom.length];
  const isOnTheLine = (value: number, count: number): boolean =>
    Math.abs(value - (all * count + none * (atom.length - count))) <= 4 * Number.EPSILON * Math.abs(value);
  if (!values.every((value, count) => Number.isFinite(value) && isOnTheLine(value, count))) return undefined;
  return atom.flatMap((down): Case[] => [
    [none, down],
    [all, structure.bdd.not(down)],
  ]);
}
