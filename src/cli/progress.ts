import { formatCount } from '../model/base/numbers';
import type { Progress } from '../model/solvers/core/solution';

const FIRST_AFTER_MS = 500;
const EVERY_MS = 100;
const ERASE_LINE = '\r\u001b[K';

/** One line that tells how long work is going, and is wiped before anything else is printed. */
export class ProgressLine {
  /** The states found so far, whether or not they are shown. */
  states = 0;
  private next = FIRST_AFTER_MS;
  private shown = false;

  constructor(
    private readonly write: ((text: string) => void) | undefined,
    private readonly now: () => number,
    private readonly width = 80,
  ) {}

  readonly monitor = ({ stage, count, fraction }: Progress): void => {
    this.states = count ?? this.states;
    if (!this.write || this.now() < this.next) return;
    this.next = this.now() + EVERY_MS;
    this.shown = true;
    const parts = [
      fraction === undefined ? stage : `${stage}: ${Math.floor(100 * fraction)}%`,
      this.states > 0 && `${formatCount(this.states)} states`,
      `${(this.now() / 1000).toFixed(1)} s`,
    ];
    this.write(
      ERASE_LINE +
        parts
          .filter(Boolean)
          .join(' · ')
          .slice(0, this.width - 1),
    );
  };

  clear(): void {
    if (this.shown) this.write?.(ERASE_LINE);
    this.shown = false;
  }
}

const { stderr, env } = process;

/** On standard error, if that is a terminal. */
export const progress = new ProgressLine(
  stderr.isTTY && env.TERM !== 'dumb' ? (text) => void stderr.write(text) : undefined,
  () => performance.now(),
  stderr.columns || undefined,
);
