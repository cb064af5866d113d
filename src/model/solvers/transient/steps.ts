/** The steps x ← xP of uniformization, made by the WebAssembly kernel. */
import type { Chain } from '../core/chain';
import { TINY } from '../core/solution';
import { clockRate } from '../core/stepper';
import type { Patterns } from '../wasm/patterns';
import { withRows } from '../wasm/rows';
import type { Observable } from './transientSeries';

/** The distribution of a DTMC, or of a CTMC's uniformized chain, from step to step. */
export interface Steps {
  /** The rate of the clock. */
  rate: number;
  advance(): void;
  /** The distribution at this step, which the next but one overwrites. */
  current(): Float64Array;
  /** The mean of an observable, by its number, at this step. */
  observe(observable: number): number;
}

/** Calls `work` with the steps from the initial distribution. They are a Stepper's, with the vectors kept in the kernel. */
export function withSteps<T>(chain: Chain, observables: Observable[], work: (steps: Steps) => T): T {
  const { rates, initial, stay } = chain;
  const rate = clockRate(chain);
  const lengths = [initial, initial, ...observables].map((vector) => (typeof vector === 'number' ? 0 : rates.size));
  const prepare = ({ table, starts }: Patterns): void => {
    for (let k = 0; k < table.length; k++) table[k] /= rate;
    for (let p = 0; !stay && p < starts.length - 1; p++) table[starts[p]] = 1 - table[starts[p]];
  };
  return withRows(rates, { lengths, own: stay, prepare }, ({ kernel, vectors }) => {
    let [x, next] = vectors;
    const rewards = vectors.slice(2);
    x.set(initial);
    observables.forEach((observable, o) => typeof observable !== 'number' && rewards[o].set(observable));
    return work({
      rate,
      advance() {
        kernel.step(x.byteOffset, next.byteOffset, TINY);
        [x, next] = [next, x];
      },
      current: () => x,
      observe(o) {
        const observable = observables[o];
        return typeof observable === 'number' ? x[observable] : kernel.dot(x.byteOffset, rewards[o].byteOffset);
      },
    });
  });
}
