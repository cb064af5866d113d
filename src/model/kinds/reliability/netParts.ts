/** The places and transitions of one component in the equivalent net. */
import { isBlank } from '../../document/model';
import { bracketed } from '../../expression/conditions';
import { spell } from '../../expression/tokenize';
import type { NetBuilder } from '../net/netBuilder';
import type { Part } from './failureModels';

/** Copies of a component that share their places, with a token in `up` for each that works. */
export interface PartPlaces {
  part: Part;
  name: string;
  count: number;
  up: string;
  down: string;
}

/** How a standby gate uses a component. Each text is an expression on the marking. */
export interface Duty {
  /** How many copies hold a place in the gate that they feed. Without it, all that work do. */
  placed?: string;
  /** Whether that gate is in use. Without it, it always is. */
  isInUse?: string;
  /** The places that count the copies which the gate takes to be working, and their uncovered failures. */
  changeover?: { known: string; uncovered: string };
  /** A repair can make it idle again. */
  canReturn: boolean;
}

export const tokensIn = (place: string): string => `#${spell(place)}`;
export const allOf = (...conditions: (string | undefined)[]): string => conditions.filter(Boolean).join(' && ');

/** @param priority is above that of every gate. */
export function addPlaces(net: NetBuilder, part: Part, name: string, count: number, priority: number): PartPlaces {
  const { failureProbability: chance = '' } = part;
  const up = net.place(name, { tokens: isBlank(chance) ? count : '' });
  const down = net.place(`${name}_down`);
  if (!isBlank(chance)) {
    const start = net.place(`${name}_start`, { tokens: count });
    net.transition(`${name}_fails`, { kind: 'immediate', weight: chance, priority }, [start], [down]);
    net.transition(`${name}_works`, { kind: 'immediate', weight: `1 - ${bracketed(chance)}`, priority }, [start], [up]);
  }
  return { part, name, count, up, down };
}

/** The failures and repairs of a component that is never idle. The caller adds the end of a lifetime. */
export function addRates(net: NetBuilder, { part, name, count, up, down }: PartPlaces): void {
  const { failureRate = '', repairRate = '' } = part;
  const servers = count > 1 ? 'infinite' : undefined;
  if (!isBlank(failureRate)) net.transition(`${name}_fails`, { rate: failureRate, servers }, [up], [down]);
  if (!isBlank(repairRate)) net.transition(`${name}_repair`, { rate: repairRate, servers }, [down], [up]);
}

/** The failures and repairs of a component in a standby group. A lifetime runs only while the component is in use. */
export function addDuty(net: NetBuilder, { part, name, count, up, down }: PartPlaces, duty: Duty): void {
  const { failureRate = '', repairRate = '', lifetime = '' } = part;
  const idleRate = part.type === 'component' ? part.idleRate : '';
  const { placed = tokensIn(up), isInUse, changeover, canReturn } = duty;
  function add(event: string, rate: string, copies: string, takes: string[], gives: string, condition?: string): void {
    if (isBlank(rate)) return;
    const fields = {
      rate: count > 1 ? `${bracketed(rate)} * (${copies})` : rate,
      guard: allOf(condition, `${copies} > 0`),
    };
    net.transition(`${name}_${event}`, fields, takes, [gives]);
  }
  add('fails', failureRate, placed, [up], down, isInUse);
  if (!isBlank(lifetime)) {
    const policy = canReturn ? 'resume' : undefined;
    const guard = allOf(isInUse, `${placed} > 0`);
    net.transition(`${name}_fails`, { kind: 'general', delay: lifetime, guard, policy }, [up], [down]);
  }
  if (isInUse) add('fails_idle', idleRate, placed, [up], down, `!(${isInUse})`);
  // A spare that fails takes its own token from `known`, so that no changeover follows.
  if (duty.placed)
    add('fails_idle', idleRate, `${tokensIn(up)} - ${placed}`, changeover ? [up, changeover.known] : [up], down);
  if (!changeover) return add('repair', repairRate, tokensIn(down), [down], up);
  const uncovered = tokensIn(changeover.uncovered);
  add('repair', repairRate, `${tokensIn(down)} - ${uncovered}`, [down], up);
  add('repair_uncovered', repairRate, uncovered, [down, changeover.uncovered], up);
}
