/** The algebra and KaTeX are loaded when one of these first shows. */
import { late } from '../controls/lazyComponent';

export const ExactSource = late(async () => (await import('./ExactValues')).ExactSource);
export const ExactValue = late(async () => (await import('./ExactValues')).ExactValue);
