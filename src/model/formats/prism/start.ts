import type { Program } from './program';
import { arithmetic, asNumber, literal, logic, total, type Term } from './terms';

/**
 * PRISM has a set of initial states, but no initial distribution. So a start that is spread over several states is
 * written as that set, with a formula to weigh their results by.
 */
export function spreadStart(program: Program, initial: Float64Array, isIn: (state: number) => Term): string[] {
  const states = [...initial.keys()].filter((state) => initial[state] > 0);
  const weight = program.identifiers.take('start');
  const chances = states.map((state) => arithmetic(literal(initial[state]), '*', asNumber(isIn(state))));
  program.formulas.push(`formula ${weight} = ${total(chances).text};`);
  program.notices.push(
    `The model starts in one of ${states.length} states. To weigh the results of a query Q, ask for filter(sum, ${weight} * (Q), "init").`,
  );
  return ['', `init ${logic('|', states.map(isIn)).text} endinit`];
}

/** The one state in which a chain starts, if there is only one. */
export function onlyStart(initial: Float64Array): number | undefined {
  const first = initial.findIndex((probability) => probability > 0);
  return initial.some((probability, state) => probability > 0 && state > first) ? undefined : first;
}
