import type { Block } from './step';

type Problem = Extract<Block, { type: 'convergence' }>;

const ITERATIONS = 60;
const MIN_ERROR = 1e-16;

function errors({ steady }: Problem, improve: (x: number[]) => number[]): number[] {
  let x = steady.map(() => 1 / steady.length);
  return Array.from({ length: ITERATIONS + 1 }, () => {
    const error = Math.max(MIN_ERROR, ...x.map((value, i) => Math.abs(value - steady[i])));
    const next = improve(x);
    const sum = next.reduce((a, b) => a + b);
    x = next.map((value) => value / sum);
    return error;
  });
}

/** The largest error of a state after each iteration of the three textbook methods, from the uniform distribution. */
export function convergence(problem: Problem, omega: number): Record<'power' | 'gaussSeidel' | 'sor', number[]> {
  const { generator, discrete } = problem;
  const drift = (x: number[], j: number): number => x.reduce((sum, value, i) => sum + value * generator[i][j], 0);
  // A clock a little faster than the fastest state keeps the steps of a CTMC from being periodic.
  const rate = discrete ? 1 : 1.05 * Math.max(...generator.map((row, i) => -row[i]));
  const relaxing = (weight: number) => (before: number[]) => {
    const x = [...before];
    for (let j = 0; j < x.length; j++) x[j] -= (weight * drift(x, j)) / generator[j][j];
    return x;
  };
  return {
    power: errors(problem, (x) => x.map((value, j) => value + drift(x, j) / rate)),
    gaussSeidel: errors(problem, relaxing(1)),
    sor: errors(problem, relaxing(omega)),
  };
}
