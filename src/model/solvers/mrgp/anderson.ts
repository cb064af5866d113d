/**
 * Anderson's acceleration (1965) of the iteration x ← x + r(x). The next x is the combination of the latest ones that
 * has the least residual.
 */
import { dot } from '../core/sparse';

const DEPTH = 12;

interface Pair {
  next: Float64Array;
  residual: Float64Array;
}

export class Anderson {
  private latest?: Pair;
  private changes: Pair[] = [];

  forget(): void {
    [this.latest, this.changes] = [undefined, []];
  }

  step(x: Float64Array, residual: Float64Array): Float64Array {
    const minus = (a: Float64Array, b: Float64Array, times = 1): Float64Array =>
      a.map((value, i) => value - times * b[i]);
    const { latest } = this;
    let mixed: Pair = (this.latest = { next: x.map((value, i) => value + residual[i]), residual });
    if (latest)
      this.changes = [
        { next: minus(mixed.next, latest.next), residual: minus(residual, latest.residual) },
        ...this.changes,
      ].slice(0, DEPTH);
    const without = (a: Pair, b: Pair): Pair => {
      const share = dot(a.residual, b.residual) / dot(b.residual, b.residual);
      return { next: minus(a.next, b.next, share), residual: minus(a.residual, b.residual, share) };
    };
    // Least squares by Gram and Schmidt, newest first. A change that the newer ones all but span is left out.
    const basis: Pair[] = [];
    for (const change of this.changes) {
      const own = basis.reduce(without, change);
      if (!(dot(own.residual, own.residual) > 1e-12 * dot(change.residual, change.residual))) continue;
      basis.push(own);
      mixed = without(mixed, own);
    }
    return mixed.next;
  }
}
