/** Algebra, KaTeX, sweeps and simulation are loaded when one of these first shows. */
import { late } from '../controls/lazyComponent';

export const ExactSource = late(async () => (await import('../figures/ExactValues')).ExactSource);
export const ExactValue = late(async () => (await import('../figures/ExactValues')).ExactValue);
export const Working = late(async () => (await import('../views/derivation/Working')).Working);
export const WhatIf = late(async () => (await import('../views/whatIf/WhatIf')).WhatIf);
export const Simulate = late(async () => (await import('../views/simulation/Simulate')).Simulate);
