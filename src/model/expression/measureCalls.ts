/** The calls that solve the model, with the arguments of each form. The first argument is a function of the state. */
const SIGNATURES = {
  steady: [['reward']],
  at: [['reward', 'time']],
  accumulated: [['reward', 'time']],
  average: [['reward', 'time']],
  peak: [['reward', 'time']],
  total: [['reward']],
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

export type MeasureName = keyof typeof SIGNATURES;

export const MEASURE_SIGNATURES = new Map<string, readonly (readonly string[])[]>([
  ...Object.entries(SIGNATURES),
  // It solves another measure, and has no function of the state.
  ['derivative', [['measure', 'parameter']]],
]);
