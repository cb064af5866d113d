/** The delays that a general transition can have, and what their arguments must be. */
import type { Rule } from '../scope/expressionField';

const POSITIVE: Rule = { allows: (value) => value >= 1e-100 && value <= 1e100, wanted: 'above 0' };
const between = (least: number, most: number): Rule => ({
  allows: (value) => value >= least && value <= most,
  wanted: `from ${least} to ${most}`,
});
const STAGES: Rule = {
  allows: (value) => Math.abs(value - Math.round(value)) < 1e-9 && value > 0.5 && value <= 10_000,
  wanted: 'a whole number from 1 to 10,000',
};

export const MAX_REPEATS = 10;

interface Family {
  args: [name: string, rule: Rule][];
  /** The arguments can be given again and again. */
  repeats?: boolean;
  /** Arguments that give a mean of about 1. */
  example: string;
  /** Continues "its delay …", if the arguments do not go together. */
  objection?: (values: number[]) => string | false;
}

const TABLE = {
  deterministic: { args: [['time', POSITIVE]], example: '1' },
  uniform: {
    args: [
      ['least', { allows: (value) => value >= 0 && value <= 1e100, wanted: '0 or more' }],
      ['most', POSITIVE],
    ],
    example: '0.5, 1.5',
    objection: ([least, most]) => least > most && 'ends before it begins: give the least time first.',
  },
  exponential: { args: [['rate', POSITIVE]], example: '1' },
  erlang: {
    args: [
      ['stages', STAGES],
      ['rate of each', POSITIVE],
    ],
    example: '3, 3',
  },
  hypoexponential: { args: [['rate', POSITIVE]], repeats: true, example: '1.25, 5' },
  hyperexponential: {
    args: [
      ['probability', between(0, 1)],
      ['rate', POSITIVE],
    ],
    repeats: true,
    example: '0.8, 2, 0.2, 1/3',
    objection(values) {
      const sum = values.reduce((total, value, i) => total + (i % 2 === 0 ? value : 0), 0);
      return Math.abs(sum - 1) > 1e-9 && `has probabilities that sum to ${Number(sum.toPrecision(12))}, not 1.`;
    },
  },
  weibull: {
    args: [
      ['shape', between(0.1, 1000)],
      ['scale', POSITIVE],
    ],
    example: '2, 1',
  },
  lognormal: {
    args: [
      ['mean of the logarithm', between(-200, 200)],
      ['deviation of the logarithm', between(0.0001, 5)],
    ],
    example: '0, 0.5',
  },
} satisfies Record<string, Family>;

export type FamilyName = keyof typeof TABLE;
export const FAMILIES: Record<FamilyName, Family> = TABLE;
export const FAMILY_NAMES = Object.keys(TABLE) as FamilyName[];

/** `uniform(least, most)`. */
export function signatureOf(family: FamilyName): string {
  const { args, repeats } = FAMILIES[family];
  return `${family}(${args.map(([name]) => name).join(', ')}${repeats ? ', …' : ''})`;
}

/** The family that a text begins with, whether or not the rest can be read. */
export function familyIn(text: string): FamilyName | undefined {
  const word = /^\s*(\w+)/.exec(text)?.[1].toLowerCase();
  return FAMILY_NAMES.find((name) => name === word);
}
