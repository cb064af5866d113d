export interface QuadratureNode {
  time: number;
  weight: number;
}

/** The Gauss-Legendre rule on [0, 1], by Newton's method on the Legendre polynomial. */
export function gaussRule(order: number): QuadratureNode[] {
  return Array.from({ length: order }, (_, i) => {
    let [x, slope] = [-Math.cos((Math.PI * (i + 0.75)) / (order + 0.5)), 1];
    for (let round = 0; round < 8; round++) {
      let [before, value] = [1, x];
      for (let k = 2; k <= order; k++) [before, value] = [value, ((2 * k - 1) * x * value - (k - 1) * before) / k];
      slope = (order * (x * value - before)) / (x * x - 1);
      x -= value / slope;
    }
    return { time: (1 + x) / 2, weight: 1 / ((1 - x * x) * slope * slope) };
  });
}
