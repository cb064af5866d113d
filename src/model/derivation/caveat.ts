import type { DerivationContext } from './context';
import { say, type Block } from './step';

/** A warning for formulas of a chain that has fewer arcs at the present values. */
export function rateOfZero({ options, chain }: DerivationContext): Block[] {
  const stands = chain.rows.some((row) =>
    [...row.values()].some((rate) => !rate.fraction && rate.approximately() === 0),
  );
  return options.style === 'formulas' && stands
    ? [say('These formulas hold in general, but a rate is 0 at the present values. Fractions shows that case.')]
    : [];
}
