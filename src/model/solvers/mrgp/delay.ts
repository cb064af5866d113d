/** Exponential stages. A delay starts in one by chance, and from each either goes on to the next or ends. */
export interface Stage {
  start: number;
  rate: number;
  goesOn: boolean;
}

/** The distribution of a time. It is a constant if `least` is `most`, and otherwise has a density. */
export interface Delay {
  least: number;
  most: number;
  mean: number;
  deviation: number;
  /** If it is made of them. */
  stages?: Stage[];
  density(time: number): number;
  /** P{delay > time} */
  survival(time: number): number;
  /** P{delay ≤ time}, with all its digits where it is small. */
  cdf(time: number): number;
  /** @param random draws from [0, 1). */
  draw(random: () => number): number;
}

export const isConstant = ({ least, most }: Delay): boolean => least === most;

/** The time that a delay outlasts with a given chance. */
export function outlasted(delay: Delay, chance: number): number {
  let [low, high] = [delay.least, Math.min(delay.most, delay.mean)];
  while (delay.survival(high) > chance) [low, high] = [high, Math.min(delay.most, 2 * high)];
  for (let i = 0; i < 200 && high - low > 1e-6 * Math.min(high, delay.deviation); i++) {
    const middle = (low + high) / 2;
    [low, high] = delay.survival(middle) > chance ? [middle, high] : [low, middle];
  }
  return high;
}
