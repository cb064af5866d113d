/** The algebra and KaTeX are loaded when one of these first shows. */
import { lazyComponent } from '../controls/lazyComponent';

export const ExactSource = lazyComponent(async () => (await import('./ExactValues')).ExactSource);
export const ExactValue = lazyComponent(async () => (await import('./ExactValues')).ExactValue);
