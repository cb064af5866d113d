/** What a step says where its formulas fall short. */
import { AlgebraError } from '../algebra/ring';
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

/** A further part of a step. If the algebra gives up on it, the rest of the step still stands. */
export function unlessTooLong(write: () => Block[]): Block[] {
  try {
    return write();
  } catch (error) {
    if (!(error instanceof AlgebraError)) throw error;
    return [say(`A part of this step is left out, since ${error.message}.`)];
  }
}
