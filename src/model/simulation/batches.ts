import { GROUPS, type Sample } from './experiment';

const x = 256;
/** This share of the run is left out as its warm-up. */
const WARM_UP = 1 / 8;
/** Neighbouring batches that are correlated by less than this give groups that are all but independent. */
const INDEPENDENT = 0.22;

/** The same for the state, which only has to show that the path is not still on its way somewhere. */
const UNHURRIED = 0.5;
const FIRST_LENGTH = 256;

const added = (a: Float64Array, b: Float64Array): Float64Array => a.map((sum, c) => sum + b[c]);

/** The batches of one long path. They double in length as it goes on, and so does the warm-up. */
export class Batches {
  /** In firings. */
  length = FIRST_LENGTH;
  private all: Float64Array[] = [];
  private known?: { at: number; memory?: number };

  add(batch: Float64Array): void {
    if (this.all.push(batch) < x) return;
    this.all = this.all.flatMap((each, i, all) => (i % 2 === 0 ? [added(each, all[i + 1])] : []));
    this.length *= 2;
  }

  private kept(): Float64Array[] {
    return this.all.length < x / 2 ? [] : this.all.slice(Math.floor(WARM_UP * this.all.length));
  }

  sample(): Sample {
    const kept = this.kept();
    const groups: Float64Array[] = [];
    kept.forEach((batch, i) => {
      const group = Math.floor((i * GROUPS) / kept.length);
      groups[group] = groups[group] ? added(groups[group], batch) : batch;
    });
    return { groups, observations: kept.length };
  }

  areIndependent(column: number): boolean {
    return correlation(this.kept(), column) <= INDEPENDENT;
  }

  /**
   * The firings after which the columns from `first` on have forgotten the start: 0 if the shortest batches show no
   * trace of it, and nothing if they have not yet done so within the warm-up.
   */
  memory(first: number): number | undefined {
    const { all, length } = this;
    if (this.known?.at === all.length * length) return this.known.memory;
    const dropped = all.length - this.kept().length;
    const forgets = (skipped: number): boolean =>
      all[0].every((_, column) => column < first || correlation(all.slice(skipped), column) <= UNHURRIED);
    const skipped = dropped < all.length ? [0, 4, dropped].find(forgets) : undefined;
    const memory =
      skipped === undefined
        ? undefined
        : skipped === 0 && length === FIRST_LENGTH
          ? 0
          : length * Math.max(1, skipped / 2);
    this.known = { at: all.length * length, memory };
    return memory;
  }
}

/** At lag 1, of a column's departures from its mean rate. */
function correlation(batches: Float64Array[], column: number): number {
  const sum = (of: (batch: Float64Array, i: number) => number): number =>
    batches.reduce((total, batch, i) => total + of(batch, i), 0);
  const rate = sum((batch) => batch[column]) / sum((batch) => batch[0]);
  const departures = batches.map((batch) => batch[column] - rate * batch[0]);
  const spread = sum((_, i) => departures[i] ** 2);
  const isRounding = spread <= 1e-20 * sum((batch) => batch[column] ** 2);
  return isRounding ? 0 : sum((_, i) => departures[i] * (departures[i - 1] ?? 0)) / spread;
}
