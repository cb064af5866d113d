/**
 * The distribution of a CTMC's total reward Y when it both gains and loses, by interval doubling for a Markov-modulated
 * fluid queue. This form of the method is our own.
 *
 * After Beaudry's transformation, Y moves up or down at speed 1. A strip is a band of levels, with the probabilities of
 * how a path that enters it leaves. Rising states enter at the bottom and leave at the top, and falling ones go the
 * other way. Two strips make one when the boundary between them is eliminated, so any width is reached by doubling a
 * very thin strip. Nothing is subtracted. Each of about a hundred doublings takes O(n³) time.
 */
import { classify } from '../core/classes';
import { EPSILON, SolverError, TINY, type Monitor } from '../core/solution';
import { largest, MatrixBuilder, rowSums, scale, sumOf } from '../core/sparse';
import { absorption } from '../stationary/absorption';
import { ENDINGS, type EarningChain } from './beaudry';
import type { Probabilities, Side } from './distribution';

const MAX_STATES = 200;
/** A path meets two jumps in the thinnest strip with a chance too small for a double to notice. */
const THINNEST = 2 ** -50;
const MAX_DOUBLINGS = 2200;

/** A row for each state that enters. The columns are the states that leave, then the endings. */
type Strip = Float64Array[];

function thinStrip({ chain: { rates }, reward }: EarningChain, width: number): Strip {
  return Array.from(reward, (_, i) => {
    const row = new Float64Array(rates.size);
    for (let e = rates.rowStart[i]; e < rates.rowStart[i + 1]; e++) row[rates.columns[e]] = width * rates.values[e];
    row[i] = 1 - sumOf(row);
    return row;
  });
}

function stacked(lower: Strip, upper: Strip, reward: Float64Array): Strip {
  const n = reward.length;
  const width = n + ENDINGS.length;
  // The first n columns are the states on the boundary in the middle, and the rest are the ways out of both strips.
  const rowOf = (i: number, inLower: boolean): Float64Array => {
    const row = new Float64Array(n + width);
    (inLower ? lower : upper)[i].forEach(
      (probability, j) => (row[j < n && reward[j] > 0 === inLower ? j : n + j] = probability),
    );
    return row;
  };
  const middle = Array.from(reward, (rate, i) => rowOf(i, rate < 0));
  const entering = Array.from(reward, (rate, i) => rowOf(i, rate > 0));
  middle.forEach((pivot, k) => {
    pivot[k] = 0;
    scale(pivot, 1 / sumOf(pivot));
    for (const row of [...middle.slice(k + 1), ...entering]) {
      const share = row[k];
      row[k] = 0;
      if (share > TINY) for (let j = k + 1; j < row.length; j++) row[j] += share * pivot[j];
    }
  });
  return entering.map((row) => scale(row.slice(n), 1 / sumOf(row)));
}

/** The chance of each side for a path that starts at 0, given the strip between 0 and the level and the strip without end. */
function sides(
  { chain, reward }: EarningChain,
  between: Strip,
  endless: Strip,
  level: number,
  monitor: Monitor,
): Record<Side, number> {
  const n = reward.length;
  const [atMost, above] = [2 * n, 2 * n + 1];
  const builder = new MatrixBuilder(2 * n + 2);
  const ending = (index: number, stopsAt: number): number =>
    ({ stops: stopsAt, gains: above, loses: atMost })[ENDINGS[index]];
  // The states on the lower boundary come first, then those on the upper one.
  for (let from = 0; from < 2 * n; from++) {
    const i = from % n;
    const inward = reward[i] > 0 === from < n;
    const stopsAt = (inward ? level >= 0 : from < n) ? atMost : above;
    (inward ? between : endless)[i].forEach((probability, j) => {
      const to = j >= n ? ending(j - n, stopsAt) : inward ? j + (reward[j] > 0 ? n : 0) : from - i + j;
      if (to !== from) builder.add(to, probability);
    });
    builder.endRow();
  }
  builder.endRow();
  builder.endRow();
  const initial = new Float64Array(2 * n + 2);
  chain.initial.forEach(
    (probability, i) =>
      (initial[i >= n ? ending(i - n, level >= 0 ? atMost : above) : i + (level >= 0 ? 0 : n)] += probability),
  );
  const crossings = { rates: builder.build(), initial };
  const classes = classify(crossings);
  const { endsIn } = absorption(crossings, classes, { monitor, method: 'gth' });
  return { atMost: endsIn[classes.classOf[atMost]], above: endsIn[classes.classOf[above]] };
}

export function byStrips(earning: EarningChain, levels: number[], side: Side, monitor: Monitor): Probabilities {
  const { reward, chain } = earning;
  if (reward.length > MAX_STATES) {
    throw new SolverError(
      `with rewards of both signs, the distribution of the total is limited to ${MAX_STATES} transient states that earn`,
    );
  }
  const fastest = largest(rowSums(chain.rates)) || 1;
  let doublings = 0;
  const doubled = (strip: Strip): Strip => {
    monitor({ stage: 'Finding the distribution' });
    doublings++;
    return stacked(strip, strip, reward);
  };
  const strips = new Map<number, Strip>();
  function stripOf(width: number): Strip {
    const strip = strips.get(width) ?? (width * fastest <= THINNEST ? thinStrip(earning, width) : undefined);
    if (strip) return strip;
    const halvings = Math.ceil(Math.log2(width * fastest) - Math.log2(THINNEST));
    let built = thinStrip(earning, width * 2 ** -halvings);
    for (let i = 0; i < halvings; i++) built = doubled(built);
    strips.set(width, built);
    return built;
  }

  const letsThrough = (strip: Strip): boolean =>
    strip.some((row, i) => reward.some((rate, j) => rate > 0 === reward[i] > 0 && row[j] > 0));
  let endless = stripOf(1 / fastest);
  while (letsThrough(endless)) {
    if (doublings > MAX_DOUBLINGS) throw new SolverError('the total reward spreads too far to follow');
    endless = doubled(endless);
  }

  const values = new Float64Array(levels.length);
  let [between, width] = [stripOf(0), 0];
  for (const index of [...levels.keys()].sort((a, b) => Math.abs(levels[a]) - Math.abs(levels[b]))) {
    // Gaps that differ only by rounding share their strip.
    const gap = Math.abs(levels[index]) - width;
    between = stacked(between, stripOf(levels.length > 1 ? Number(gap.toPrecision(12)) : gap), reward);
    width += gap;
    values[index] = sides(earning, between, endless, levels[index], monitor)[side];
  }
  const error = 4 * (reward.length + 8) * doublings * EPSILON + (levels.length > 1 ? 1e-11 : 0);
  return {
    values,
    errors: values.map((value) => value && value * error * Math.max(1, -Math.log(value) / 10)),
    method: 'fluid doubling',
  };
}
