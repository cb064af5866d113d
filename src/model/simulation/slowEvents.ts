import { counted } from '../base/numbers';
import type { IntervalWarning, SimulationContext } from './experiment';
import type { Path } from './path';

const LOOKS = 64;
/** An event that could fire at this share of the latest looks should have fired this often. */
const OFTEN = 0.25;
const ENOUGH = 10;
/** One that has not fired at all by then may be one that never does, such as a timeout that is always beaten. */
const PATIENCE = 2 ** 23;

/** Watches a long path for an event that keeps waiting to fire, and could change the long run when it does. */
export class SlowEvents {
  private readonly looks: number[][] = [];

  constructor(
    private readonly context: SimulationContext,
    private readonly path: Path,
  ) {}

  look(): void {
    if (this.looks.push(this.context.simulationModel.waiting(this.path.state)) > LOOKS) this.looks.shift();
  }

  warning(): IntervalWarning | undefined {
    const { counts, firings } = this.path;
    const seen = new Map<number, number>();
    for (const event of this.looks.flat()) if (counts[event] < ENOUGH) seen.set(event, (seen.get(event) ?? 0) + 1);
    const [slow] = [...seen]
      .flatMap(([event, times]) => (times >= OFTEN * LOOKS ? event : []))
      .sort((a, b) => counts[b] - counts[a]);
    if (slow === undefined) return undefined;
    return {
      text: `${this.context.describe(slow)} is often enabled but ${counts[slow] === 0 ? 'never fired' : `fired only ${counted(counts[slow], 'time')}`}, so the interval leaves out what it may change.`,
      lasting: counts[slow] === 0 && firings >= PATIENCE,
    };
  }
}
