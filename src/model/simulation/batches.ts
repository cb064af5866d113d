import { GROUPS, type Sample } from './experiment';

const MOST = 256;
/** This share of the run is left out as its warm-up. */
const WARM_UP = 1 / 8;
/** Neighbouring batches that are correlated by less than this give groups that are all but independent. */
const INDEPENDENT = 0.22;

const added = (a: Float64Array, b: Float64Array): Float64Array => a.map((sum, c) => sum + b[c]);

/** The batches of one long path. They double in length as it goes on, and so does the warm-up. */
export class Batches {
  /** In firings. */
  length = 256;
  private all: Float64Array[] = [];

  add(batch: Float64Array): void {
    if (this.all.push(batch) < MOST) return;
    this.all = this.all.flatMap((each, i, all) => (i % 2 === 0 ? [added(each, all[i + 1])] : []));
    this.length *= 2;
  }

  private kept(): Float64Array[] {
    return this.all.length < MOST / 2 ? [] : this.all.slice(Math.floor(WARM_UP * this.all.length));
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

  /** By the correlation at lag 1 of a column's departures from its mean rate. */
  areIndependent(column: number): boolean {
    const kept = this.kept();
    const sum = (of: (batch: Float64Array, i: number) => number): number =>
      kept.reduce((total, batch, i) => total + of(batch, i), 0);
    const rate = sum((batch) => batch[column]) / sum((batch) => batch[0]);
    const departures = kept.map((batch) => batch[column] - rate * batch[0]);
    const spread = sum((_, i) => departures[i] ** 2);
    const isRounding = spread <= 1e-20 * sum((batch) => batch[column] ** 2);
    return isRounding || sum((_, i) => departures[i] * (departures[i - 1] ?? 0)) <= INDEPENDENT * spread;
  }
}
