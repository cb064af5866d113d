export interface Complex {
  re: number;
  im: number;
}

export const ZERO: Complex = { re: 0, im: 0 };
export const ONE: Complex = { re: 1, im: 0 };

export const modulus = ({ re, im }: Complex): number => Math.hypot(re, im);
export const plus = (a: Complex, b: Complex): Complex => ({ re: a.re + b.re, im: a.im + b.im });
export const minus = (a: Complex, b: Complex): Complex => ({ re: a.re - b.re, im: a.im - b.im });
export const times = (a: Complex, b: Complex): Complex => ({
  re: a.re * b.re - a.im * b.im,
  im: a.re * b.im + a.im * b.re,
});

/** It never squares the modulus, which could overflow. */
export function dividedBy(a: Complex, b: Complex): Complex {
  const size = modulus(b);
  const { re, im } = times(a, { re: b.re / size, im: -b.im / size });
  return { re: re / size, im: im / size };
}
