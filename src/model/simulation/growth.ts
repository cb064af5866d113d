import { quoted } from '../base/notation';
import { formatCount } from '../base/numbers';
import type { SimulationModel, State } from './simulationModel';

/** The highest count is compared with that of this many doublings of the run before. */
const DOUBLINGS = 5;
/** Over those, a stable place's record grows like a logarithm, a balanced one's about 5.7 times, and a drifting one's 32 times. */
const SUSPECT = 3.5;
const CERTAIN = 16;
const MIN_GAIN = 100;
const ENOUGH_FIRINGS = 2 ** 22;

/** Watches the places of one long path for one that does not level off. */
export class Growth {
  private readonly highest: Float64Array;
  private readonly records: Float64Array[] = [];
  /** Why there is no steady state, as things stand. */
  verdict?: string;
  isFinal = false;

  constructor(
    private readonly simulationModel: SimulationModel,
    private readonly start: State,
  ) {
    this.highest = new Float64Array(simulationModel.counters.length);
  }

  look(state: State, firings: number): void {
    const { highest, records, start } = this;
    for (let p = 0; p < highest.length; p++) highest[p] = Math.max(highest[p], state[p] - start[p]);
    if (firings < 2 ** (10 + records.length)) return;
    const before = records.at(-DOUBLINGS);
    records.push(highest.slice());
    const place = before ? highest.findIndex((gain, p) => gain >= Math.max(MIN_GAIN, SUSPECT * before[p])) : -1;
    this.verdict = undefined;
    if (!before || place < 0) return;
    const { name, bounded, noun = 'place' } = this.simulationModel.counters[place];
    const facts = `${noun} ${quoted(name)} keeps growing, to ${formatCount(highest[place] + start[place])} ${noun === 'place' ? 'tokens' : 'jobs'} in ${formatCount(firings)} firings`;
    this.isFinal = !bounded && firings >= ENOUGH_FIRINGS && highest[place] >= CERTAIN * before[place];
    this.verdict = `${facts}, so the ${noun === 'place' ? 'net' : 'network'} has ${this.isFinal ? 'no steady state' : 'no steady state, or is still far from it'}`;
  }
}
