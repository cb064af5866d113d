/** Functions of time in the working: exact where the chain and the style of number allow it, and otherwise in decimals. */
import type { ClosedForm } from '../algebra/closedForm';
import { PLAIN, TEX } from '../algebra/print';
import { assumptionsOf, printForm } from '../algebra/printForm';
import { Ratio } from '../algebra/ratio';
import { AlgebraError } from '../algebra/ring';
import { texName } from '../base/tex';
import type { ExactChain } from '../exact/chain';
import { meansAfterSteps } from '../exact/overSteps';
import { integral, meanExpolynomials, valueAt } from '../exact/overTime';
import { presentValue } from '../exact/presentValue';
import { rateOfZero } from './caveat';
import type { DerivationContext } from './context';
import { decimalFormAsTex, decimalForms, TOLERANCE, type DecimalForm } from './decimalForms';
import { longEquation } from './longEquation';
import { equations, say, type Block } from './step';

/** Mean rewards of one chain. With `summed` they are accumulated. */
export interface Means {
  chain: ExactChain;
  rewards: Ratio[][];
  summed?: boolean;
}

/** What stands before a formula: its name, and any sides of the equation between the two. */
export interface Heading {
  sides: string[];
  elements?: string[];
}

/** A decimal sum that needs more digits than this is harder to read than the exact one. */
const MAX_READABLE_DIGITS = 9;

function attempt<T>(step: () => T): T | AlgebraError {
  try {
    return step();
  } catch (error) {
    if (error instanceof AlgebraError) return error;
    throw error;
  }
}

function exactForms({ chain, rewards, summed }: Means, time: Ratio): ClosedForm[] {
  if (chain.discrete) return meansAfterSteps(chain, rewards, time, summed);
  return meanExpolynomials(chain, rewards).map((mean) => valueAt(summed ? integral(chain, mean) : mean, time));
}

function limitsOf(context: DerivationContext, forms: ClosedForm[]): Block[] {
  const assumptions = [...new Set(forms.flatMap((form) => assumptionsOf(form, PLAIN)))];
  const dividesByZero = (form: ClosedForm): boolean => {
    const value = attempt(() => presentValue(form, context.scope, { [context.time]: 1 }));
    return value instanceof AlgebraError && value.message.includes('zero');
  };
  const standing = rateOfZero(context);
  if (standing.length > 0 || context.options.style !== 'formulas') return standing;
  const equal = context.chain.discrete ? 'an eigenvalue is 0 or two are equal' : 'two rates are equal';
  if (forms.some(dividesByZero))
    return [say(`These formulas hold in general, but ${equal} at the present values. Fractions shows that case.`)];
  return assumptions.length > 0 ? [say(`These formulas hold where ${assumptions.join(' and ')}.`)] : [];
}

/**
 * One equation for each reward of each chain, with the remarks that they need.
 * @param meansIn is asked again at the present values if decimals are needed.
 */
export function formsOverTime(
  context: DerivationContext,
  headings: Heading[],
  meansIn: (context: DerivationContext) => Means[],
): Block[] {
  const { chain, options } = context;
  const lines = (formulas: (string | undefined)[]): Block[] => {
    const shown = headings.flatMap(({ sides, elements }, k) => {
      const [left, ...others] = [...sides, formulas[k] ?? []].flat();
      return others.length > 0 ? { tex: longEquation(left, ...others), elements } : [];
    });
    return shown.length > 0 ? [equations(...shown)] : [];
  };
  const inDecimals = (): (DecimalForm | undefined)[] | AlgebraError =>
    attempt(() => {
      const present = context.inDecimals();
      present.chain.ring.refresh();
      return meansIn(present).flatMap((means) => decimalForms(means.chain, means.rewards, means.summed));
    });

  const early = options.style === 'decimals' ? inDecimals() : undefined;
  const isReadable = Array.isArray(early) && early.every((form) => form && form.digits <= MAX_READABLE_DIGITS);
  const remarks: string[] = [];
  if (!isReadable) {
    chain.ring.refresh();
    const exact = attempt(() => {
      const forms = meansIn(context).flatMap((means) => exactForms(means, Ratio.symbol(chain.ring, context.time)));
      return [...lines(forms.map((form) => printForm(form, TEX))), ...limitsOf(context, forms)];
    });
    chain.ring.refresh();
    if (Array.isArray(exact)) return exact;
    if (!early) remarks.push(`There is no exact formula, since ${exact.message}.`);
  }

  const forms = early ?? inDecimals();
  if (!Array.isArray(forms))
    return [...lines([]), say([...remarks, `No sum in decimals is shown, since ${forms.message}.`].join(' '))];
  if (!early && forms.some(Boolean))
    remarks.push(
      `These sums are in decimals, for the present values. They agree with the numerical curves to ${100 * TOLERANCE}% of their heights.`,
    );
  if (!forms.every(Boolean))
    remarks.push(
      'A sum is withheld where its terms cancel so much that it does not agree with the numerical curve. Over time shows that curve.',
    );
  return [
    ...lines(forms.map((form) => form && decimalFormAsTex(form, texName(context.time), chain.discrete))),
    ...(remarks.length > 0 ? [say(remarks.join(' '))] : []),
  ];
}
