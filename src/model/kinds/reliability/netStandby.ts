/** A standby gate in the equivalent net. It follows the rules that `standbyChain.ts` states. */
import { isBlank } from '../../document/model';
import { bracketed } from '../../expression/conditions';
import type { NetBuilder } from '../net/netBuilder';
import { tokensIn, type Duty, type PartPlaces } from './netParts';
import type { Junction } from './structure';

/** An input of a gate: a component's places, or another gate. */
export interface NetInput {
  id: string;
  name: string;
  count: number;
  /** How many of its copies work. */
  working: string;
  places?: PartPlaces;
}

export interface NetStandby {
  works: string;
  /** For each input. */
  duties: Pick<Duty, 'placed' | 'changeover'>[];
}

/**
 * With a coverage, each input has a place `known` that follows how many of its copies work. The gate learns of a failure
 * from the difference, and then tries a changeover if the input was in use and there is a spare.
 * @param priority is the lowest of those that it takes, which are one for each input.
 */
export function addStandby(
  net: NetBuilder,
  { gate, needed }: Junction,
  inputs: NetInput[],
  priority: number,
  hasRepair: boolean,
): NetStandby {
  const changeovers = (isBlank(gate.coverage) ? [] : inputs).map(({ name, count }) => ({
    known: net.place(`${name}_known`, { tokens: count }),
    uncovered: net.place(`${name}_uncovered`),
  }));
  const [known, uncovered] = (['known', 'uncovered'] as const).map((key) =>
    changeovers.map((each) => tokensIn(each[key])),
  );
  const sum = (...terms: string[]): string => terms.join(' + ') || '0';
  changeovers.forEach((changeover, i) => {
    const { name, working, count, places } = inputs[i];
    const add = (event: string, guard: string, takes: string[], gives: string[], weight?: string): string =>
      net.transition(`${name}_${event}`, { kind: 'immediate', priority: priority + i, guard, weight }, takes, gives);
    const hasFailed = `${known[i]} > ${working}`;
    const isReplaced = `${sum(...known.slice(0, i), ...uncovered)} < ${needed} && ${sum(...known, ...uncovered)} > ${needed}`;
    const takes = [changeover.known];
    add('changeover', `${hasFailed} && ${isReplaced}`, takes, [], gate.coverage);
    add(
      'changeover_fails',
      `${hasFailed} && ${isReplaced}`,
      takes,
      [changeover.uncovered],
      `1 - ${bracketed(gate.coverage)}`,
    );
    add('lost', `${hasFailed} && !(${isReplaced})`, takes, []);
    if (!hasRepair) return;
    add('back', `${known[i]} < ${working}`, [], takes);
    if (!places) add('covered', `${working} + ${uncovered[i]} > ${count}`, [changeover.uncovered], []);
  });
  const working = inputs.map((input) => input.working);
  const enough = `${sum(...working)} >= ${needed}`;
  return {
    works: uncovered.length > 0 ? `${enough} && ${sum(...uncovered)} == 0` : enough,
    duties: inputs.map((_, i) => ({
      placed: `min(${working[i]}, max(0, ${[needed, ...uncovered, ...working.slice(0, i)].join(' - ')}))`,
      changeover: changeovers.at(i),
    })),
  };
}
