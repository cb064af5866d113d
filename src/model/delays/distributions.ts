import erfc from '@stdlib/math-base-special-erfc';
import gammaln from '@stdlib/math-base-special-gammaln';
import { poissonWeights } from '../solvers/core/poisson';
import type { Delay, Stage } from '../solvers/mrgp/delay';
import type { FamilyName } from './families';
import type { DelaySpec } from './read';

/** @param random draws from [0, 1). */
const unitExponential = (random: () => number): number => -Math.log(1 - random());
const unitNormal = (random: () => number): number =>
  Math.sqrt(2 * unitExponential(random)) * Math.cos(2 * Math.PI * random());
const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
const UNBOUNDED = { least: 0, most: Infinity };
const inSeries = (rates: number[]): Stage[] =>
  rates.map((rate, i) => ({ start: Number(i === 0), rate, goesOn: i < rates.length - 1 }));

function uniform([least, most]: number[]): Delay {
  const width = most - least;
  return {
    least,
    most,
    mean: least + width / 2,
    deviation: width / Math.sqrt(12),
    density: (t) => (t >= least && t <= most ? 1 / width : 0),
    survival: (t) => (t >= most ? 0 : t <= least ? 1 : (most - t) / width),
    cdf: (t) => (t >= most ? 1 : t <= least ? 0 : (t - least) / width),
    draw: (random) => (width === 0 ? least : least + width * random()),
  };
}

/** A gamma variate of shape 1 or more, by Marsaglia and Tsang's rejection (2000). */
function unitGamma(shape: number, random: () => number): number {
  const d = shape - 1 / 3;
  for (;;) {
    const x = unitNormal(random);
    const v = (1 + x / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && -unitExponential(random) < (x * x) / 2 + d * (1 - v + Math.log(v))) return d * v;
  }
}

function erlang([count, rate]: number[]): Delay {
  const stages = Math.round(count);
  const scale = gammaln(stages);
  function survival(t: number): number {
    if (rate * t > 4 * stages + 1000) return 0;
    const { first, weights } = poissonWeights(rate * t);
    return weights.subarray(0, Math.max(0, stages - first)).reduce((a, b) => a + b, 0);
  }
  return {
    ...UNBOUNDED,
    stages: inSeries(Array<number>(stages).fill(rate)),
    mean: stages / rate,
    deviation: Math.sqrt(stages) / rate,
    density: (t) => rate * Math.exp((stages === 1 ? 0 : (stages - 1) * Math.log(rate * t)) - rate * t - scale),
    survival,
    cdf(t) {
      const x = rate * t;
      if (x >= stages) return 1 - survival(t);
      let [term, total] = [1, 1];
      for (let k = stages + 1; term > 1e-17 * total; k++) total += term *= x / k;
      return (total * Math.exp(stages * Math.log(x) - x - scale)) / stages;
    },
    draw: (random) => (stages === 1 ? unitExponential(random) : unitGamma(stages, random)) / rate,
  };
}

/**
 * The chance of being in each of some stages in series at a time. The usual sum of exponentials cancels when two rates
 * are close, so this squares the matrix exponential of a short time, which subtracts nothing.
 */
function inStages(rates: number[], t: number): number[] {
  const fastest = Math.max(...rates);
  const squarings = Math.max(0, Math.ceil(Math.log2(4 * fastest * t)));
  let span = t / 2 ** squarings;
  let matrix = rates.map((_, from) => {
    let term = rates.map((_, to) => (to === from ? Math.exp(-fastest * span) : 0));
    let row = term;
    for (let k = 1; k <= rates.length + 13; k++) {
      term = term.map((x, j, all) => ((x * (fastest - rates[j]) + (j > 0 ? all[j - 1] * rates[j - 1] : 0)) * span) / k);
      row = row.map((x, j) => x + term[j]);
    }
    return row;
  });
  for (let s = 0; s < squarings; s++) {
    span *= 2;
    matrix = matrix.map((row, i, all) =>
      row.map((_, j) => (i === j ? Math.exp(-rates[i] * span) : row.reduce((total, x, k) => total + x * all[k][j], 0))),
    );
  }
  return matrix[0];
}

const DISTRIBUTIONS: Record<FamilyName, (values: number[]) => Delay> = {
  deterministic: ([time]) => uniform([time, time]),
  uniform,
  exponential: ([rate]) => erlang([1, rate]),
  erlang,
  hypoexponential: (rates) => ({
    ...UNBOUNDED,
    stages: inSeries(rates),
    mean: sum(rates.map((rate) => 1 / rate)),
    deviation: Math.hypot(...rates.map((rate) => 1 / rate)),
    density: (t) => inStages(rates, t)[rates.length - 1] * rates[rates.length - 1],
    survival: (t) => sum(inStages(rates, t)),
    cdf: (t) => inStages([...rates, 0], t)[rates.length],
    draw: (random) => rates.reduce((total, rate) => total + unitExponential(random) / rate, 0),
  }),
  hyperexponential(values) {
    const all = values.flatMap((chance, i) => (i % 2 === 0 && chance > 0 ? { chance, rate: values[i + 1] } : []));
    const total = sum(all.map(({ chance }) => chance));
    const mixed = (of: (rate: number) => number): number =>
      sum(all.map(({ chance, rate }) => chance * of(rate))) / total;
    const mean = mixed((rate) => 1 / rate);
    return {
      ...UNBOUNDED,
      stages: all.map(({ chance, rate }) => ({ start: chance / total, rate, goesOn: false })),
      mean,
      deviation: Math.sqrt(mixed((rate) => 2 / rate ** 2) - mean ** 2),
      density: (t) => mixed((rate) => rate * Math.exp(-rate * t)),
      survival: (t) => mixed((rate) => Math.exp(-rate * t)),
      cdf: (t) => mixed((rate) => -Math.expm1(-rate * t)),
      draw(random) {
        let rest = random() * total;
        return unitExponential(random) / (all.find(({ chance }) => (rest -= chance) < 0) ?? all[0]).rate;
      },
    };
  },
  weibull([shape, scale]) {
    const [first, second] = [gammaln(1 + 1 / shape), gammaln(1 + 2 / shape)];
    const mean = scale * Math.exp(first);
    const survival = (t: number): number => Math.exp(-((t / scale) ** shape));
    return {
      ...UNBOUNDED,
      mean,
      deviation: mean * Math.sqrt(Math.expm1(second - 2 * first)),
      density: (t) => survival(t) && (shape / scale) * (t / scale) ** (shape - 1) * survival(t),
      survival,
      cdf: (t) => -Math.expm1(-((t / scale) ** shape)),
      draw: (random) => scale * unitExponential(random) ** (1 / shape),
    };
  },
  lognormal([centre, spread]) {
    const mean = Math.exp(centre + spread ** 2 / 2);
    const score = (t: number): number => (Math.log(t) - centre) / spread;
    return {
      ...UNBOUNDED,
      mean,
      deviation: mean * Math.sqrt(Math.expm1(spread ** 2)),
      density: (t) => (t > 0 ? Math.exp(-(score(t) ** 2) / 2) / (t * spread * Math.sqrt(2 * Math.PI)) : 0),
      survival: (t) => erfc(score(t) / Math.SQRT2) / 2,
      cdf: (t) => erfc(-score(t) / Math.SQRT2) / 2,
      draw: (random) => Math.exp(centre + spread * unitNormal(random)),
    };
  },
};

export function distributionOf({ family, values }: DelaySpec): Delay {
  return DISTRIBUTIONS[family](values);
}
