import type { Call, Expression } from './syntax';

/** What an argument is. The first three are functions of the state, and those after `parameter` are numbers. */
export type Role =
  'reward' | 'condition' | 'state' | 'measure' | 'parameter' | 'time' | 'level' | 'probability' | 'bound';
type Forms = readonly (readonly Role[])[];

/** The basic calls that solve the model, with the arguments of each form. The first argument is a function of the state. */
const BASIC = {
  steady: [['reward']],
  at: [['reward', 'time']],
  accumulated: [['reward', 'time']],
  average: [['reward', 'time']],
  peak: [['reward', 'time']],
  total: [['reward'], ['reward', 'condition']],
  accumulatedCdf: [['reward', 'time', 'level']],
  totalCdf: [['reward', 'level']],
  reach: [['condition'], ['condition', 'time']],
  timeTo: [['condition']],
  hazard: [['condition', 'time']],
  frequency: [['condition']],
  visits: [['condition']],
  sojourn: [['condition']],
  sojournCdf: [['condition', 'time']],
} as const;

const SEARCH: Forms = [['measure', 'parameter', 'bound', 'bound']];

/** The calls that are worked out from basic ones, often on a changed model. Their code is loaded only when it is needed. */
const DERIVED = {
  derivative: [['measure', 'parameter']],
  until: [
    ['condition', 'condition'],
    ['condition', 'condition', 'time'],
  ],
  path: [['condition', 'time', 'condition', 'time']],
  from: [['state', 'measure']],
  timeVariance: [['condition']],
  timeQuantile: [['condition', 'probability']],
  timeIfReached: [['condition']],
  passes: [['condition']],
  root: SEARCH,
  argmin: SEARCH,
  argmax: SEARCH,
  least: SEARCH,
} as const;

export type MeasureName = keyof typeof BASIC;
/** `total` is derived when it has a condition. */
export type DerivedName = Exclude<keyof typeof DERIVED, 'passes'> | 'total';

export const MEASURE_SIGNATURES = new Map<string, Forms>(Object.entries({ ...BASIC, ...DERIVED }));

/** Which argument is the condition that ends the question, in the calls that ask about a first passage. */
const TARGETS = new Map(
  Object.entries({
    reach: 0,
    timeTo: 0,
    hazard: 0,
    timeVariance: 0,
    timeQuantile: 0,
    timeIfReached: 0,
    until: 1,
    total: 1,
  }),
);

export const targetOf = ({ name, args }: Call): Expression | undefined => args[TARGETS.get(name) ?? -1];

/** If a call's target is `passes(c)`: the same call on c itself, and the text of c. */
export function withoutPasses(call: Call): { call: Call; condition: string } | undefined {
  const target = targetOf(call);
  if (target?.type !== 'call' || target.name !== 'passes' || target.args.length !== 1) return undefined;
  const args = call.args.map((argument) => (argument === target ? target.args[0] : argument));
  return { call: { ...call, args }, condition: target.inside ?? '' };
}

export const isDerived = (call: Call): boolean =>
  Object.hasOwn(DERIVED, call.name) ||
  (call.name === 'total' && call.args.length > 1) ||
  withoutPasses(call) !== undefined;

/** Whether a call only asks other calls, so that it needs no chain of its own. */
export const isOfOtherCalls = (call: Call): boolean =>
  call.name === 'timeQuantile' || rolesOf(call)?.includes('measure') || withoutPasses(call) !== undefined;

/** It errs on the side of yes. The distributions of Y are loaded with those calls. */
export const mayHaveDerivedCall = (text: string): boolean =>
  Object.keys(DERIVED).some((name) => text.includes(name)) || /total.*,|accumulatedCdf/s.test(text);

/** The roles of a call's arguments, if it has a form with so many. `path` takes any number of pairs. */
export function rolesOf({ name, args }: Call): readonly Role[] | undefined {
  if (name === 'path' && args.length % 2 === 0) return args.map((_, i) => (i % 2 === 0 ? 'condition' : 'time'));
  return MEASURE_SIGNATURES.get(name)?.find((roles) => roles.length === args.length);
}

export const isOfTheState = (role: Role): boolean => role === 'reward' || role === 'condition' || role === 'state';
export const isNumber = (role: Role): boolean => !isOfTheState(role) && role !== 'measure' && role !== 'parameter';
