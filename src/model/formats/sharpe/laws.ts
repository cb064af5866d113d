/** The laws that a script can give to a component: the probability F(t) that it is down at time t. */
import type { Failing } from '../../document/model';
import { exponentialFailureModel, fixedFailureModel, type FailureModel } from '../../kinds/reliability/failureModels';

export interface Law {
  /** As SHARPE spells it. */
  name: string;
  parameters: string[];
  /** Whether the arguments are in range. */
  allows: (...values: number[]) => boolean;
  /** The same law in the fields of a component, from the arguments as text. */
  fields: (...texts: string[]) => Partial<Failing>;
  /** Without it, the life is read from the fields. */
  failureModel?: (...values: number[]) => FailureModel;
  /** F does not depend on the time. */
  isConstant?: boolean;
  /** The component is repaired, so F is not the distribution of a time to failure. */
  isRepaired?: boolean;
}

const grouped = (text: string): string => (/^[\p{L}\p{N}_.]+$/u.test(text) ? text : `(${text})`);
const arePositive = (...values: number[]): boolean => values.every((value) => value > 0);
const areRates = (failure: number, repair: number): boolean => failure >= 0 && repair >= 0 && failure + repair > 0;

export const LAWS: Law[] = [
  {
    name: 'exp',
    parameters: ['rate'],
    allows: (rate) => rate >= 0,
    fields: (failureRate) => ({ failureRate }),
    failureModel: exponentialFailureModel,
  },
  {
    name: 'prob',
    parameters: ['p'],
    allows: (p) => p >= 0 && p <= 1 + 1e-9,
    fields: (failureProbability) => ({ failureProbability }),
    failureModel: (p) => fixedFailureModel(Math.min(1, p)),
    isConstant: true,
  },
  {
    name: 'ss_unavail',
    parameters: ['failure rate', 'repair rate'],
    allows: areRates,
    fields: (failure, repair) => ({ failureProbability: `${grouped(failure)}/(${failure} + ${grouped(repair)})` }),
    failureModel: (failure, repair) => fixedFailureModel(failure / (failure + repair)),
    isConstant: true,
    isRepaired: true,
  },
  {
    name: 'inst_unavail',
    parameters: ['failure rate', 'repair rate'],
    allows: areRates,
    fields: (failureRate, repairRate) => ({ failureRate, repairRate }),
    failureModel: exponentialFailureModel,
    isRepaired: true,
  },
  {
    // F(t) = 1 - exp(-t^c / b), so the shape is c and the scale is b^(1/c).
    name: 'weibull',
    parameters: ['b', 'c'],
    allows: arePositive,
    fields: (b, c) => ({ lifetime: `weibull(${c}, ${grouped(b)}^(1/${grouped(c)}))` }),
  },
  {
    name: 'Erlang',
    parameters: ['stages', 'rate of each'],
    allows: (stages, rate) => Number.isInteger(stages) && arePositive(stages, rate),
    fields: (stages, rate) => ({ lifetime: `erlang(${stages}, ${rate})` }),
  },
  {
    name: 'hypoexp',
    parameters: ['first rate', 'second rate'],
    allows: arePositive,
    fields: (first, second) => ({ lifetime: `hypoexponential(${first}, ${second})` }),
  },
];
