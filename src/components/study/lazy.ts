/** Algebra, KaTeX, sweeps and simulation are loaded when one of these first shows. */
import { late } from '../late';

export const ExactSource = late(async () => (await import('./ExactValues')).ExactSource);
export const ExactValue = late(async () => (await import('./ExactValues')).ExactValue);
export const Working = late(async () => (await import('./Working')).Working);
export const WhatIf = late(async () => (await import('./WhatIf')).WhatIf);
export const Simulate = late(async () => (await import('../simulation/Simulate')).Simulate);
