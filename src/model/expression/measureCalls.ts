/** The calls that solve the model, with the arguments of each form. The first argument is a function of the state. */
const SIGNATURES = {
  steady: [['reward']],
  at: [['reward', 'time']],
  accumulated: [['reward', 'time']],
  average: [['reward', 'time']],
} as const;

export type MeasureName = keyof typeof SIGNATURES;

export const MEASURE_SIGNATURES = new Map<string, readonly (readonly string[])[]>(Object.entries(SIGNATURES));
