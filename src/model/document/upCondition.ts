import { isBlank, type Model } from './model';

/** The condition that means "up": the one that is set, or else a reward called `up`. */
export function upCondition({ dependability, rewards }: Model): string {
  if (!isBlank(dependability.up)) return dependability.up.trim();
  return rewards.some(({ name }) => name === 'up') ? 'up > 0' : '';
}
