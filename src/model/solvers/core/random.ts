/** A fixed sequence of numbers between 0 and 1 (Park and Miller), for work that must give the same result each time. */
export function seededRandom(seed: number): () => number {
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}
