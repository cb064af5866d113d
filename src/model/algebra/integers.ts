export const abs = (a: bigint): bigint => (a < 0n ? -a : a);

export function gcd(first: bigint, second: bigint): bigint {
  let [a, b] = [abs(first), abs(second)];
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** Its length in bits, give or take four. */
export function bitsOf(a: bigint): number {
  const size = Math.abs(Number(a));
  return size < Infinity ? Math.log2(size + 1) : 4 * a.toString(16).length;
}

/** The quotient as a float, however long the two are. */
export function quotient(a: bigint, b: bigint): number {
  const shift = Math.round(bitsOf(b) - bitsOf(a)) + 80;
  const scaled = Number(shift > 0 ? (a << BigInt(shift)) / b : a / (b << BigInt(-shift)));
  // In two steps, since 2 to the whole shift may be out of range where the result is not.
  return scaled === 0 ? 0 : scaled * 2 ** -(shift >> 1) * 2 ** -(shift - (shift >> 1));
}

/** The whole number whose power is `a`, if there is one. */
export function root(a: bigint, degree: number): bigint | undefined {
  if (a < 2n) return a < 0n ? undefined : a;
  if (degree > bitsOf(a) + 4) return undefined;
  const n = BigInt(degree);
  let x = 1n << BigInt(Math.ceil((bitsOf(a) + 4) / degree));
  for (let next; (next = ((n - 1n) * x + a / x ** (n - 1n)) / n) < x;) x = next;
  return x ** n === a ? x : undefined;
}
