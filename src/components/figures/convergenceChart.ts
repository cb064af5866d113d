import { convergence } from '../../model/derivation/convergence';
import type { Block } from '../../model/derivation/step';
import { paletteColour } from '../../model/drawing/marks';
import type { ChartSpec } from './chartSpec';

/** SOR can diverge, which would flatten the other curves. */
const MAX_ERROR = 10;

export function convergenceChart(block: Extract<Block, { type: 'convergence' }>, omega: number): ChartSpec {
  const { power, gaussSeidel, sor } = convergence(block, omega);
  const curves = { 'Power method': power, 'Gauss-Seidel': gaussSeidel, [`SOR, ω = ${omega}`]: sor };
  return {
    type: 'lines',
    title: 'Error against iterations',
    xLabel: 'Iteration',
    yLabel: 'Largest error',
    x: [...power.keys()],
    lines: Object.entries(curves).map(([label, errors], i) => ({
      label,
      values: errors.map((error) => (error <= MAX_ERROR ? error : NaN)),
      colour: paletteColour(i),
      dash: i === 2 ? 'dash' : undefined,
    })),
    steps: false,
    logY: true,
  };
}
