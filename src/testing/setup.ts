import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.SEED ?? 20261221) });

/** `npm run soak` multiplies the number of random cases by this. */
export const EFFORT = Number(process.env.EFFORT ?? 1);
