import { distributionOf } from '../../delays/distributions';
import type { Random } from '../../simulation/simulationModel';
import { isConstant, type Delay } from '../../solvers/mrgp/delay';
import type { Net } from './compile';

/** Constant delays that end this close, as a share of the longer, end together: 0.1 + 0.2 meets 0.3. */
const TOGETHER = 1e-11;

export interface Timer {
  event: number;
  delay: Delay;
  resumes: boolean;
  running: boolean;
  /** What is left of the delay that was drawn, or -1 if none is. */
  left: number;
}

export function timersOf({ transitions }: Net): Timer[] {
  return transitions.flatMap(({ delay, element }, event) =>
    delay ? { event, delay: distributionOf(delay), resumes: element.resumes === true, running: false, left: -1 } : [],
  );
}

export function setEnabled(timer: Timer, enabled: boolean, random: Random): void {
  timer.running = enabled;
  if (enabled && timer.left < 0) timer.left = timer.delay.draw(random);
  if (!enabled && !timer.resumes) timer.left = -1;
}

const slackOf = ({ delay }: Timer): number => (isConstant(delay) ? TOGETHER * delay.mean : 0);

export const endTogether = (a: Timer, b: Timer): boolean =>
  Math.abs(a.left - b.left) <= Math.max(slackOf(a), slackOf(b));

/** The running timer that ends first. Of several that end together, each is as likely. */
export function firstToEnd(timers: Timer[], random: Random): Timer | undefined {
  let [first, ties]: [Timer | undefined, number] = [undefined, 1];
  for (const timer of timers) {
    if (!timer.running) continue;
    if (first && endTogether(first, timer)) first = random() * ++ties < 1 ? timer : first;
    else if (!first || timer.left < first.left) [first, ties] = [timer, 1];
  }
  return first;
}

/** Lets time pass, up to the end of `ended` if that is what fires. */
export function runDown(timers: Timer[], time: number, ended?: Timer): void {
  for (const timer of timers)
    if (timer.running && timer !== ended)
      timer.left = ended && endTogether(timer, ended) ? 0 : Math.max(0, timer.left - time);
  if (ended) ended.left = -1;
}
