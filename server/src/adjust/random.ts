/** Uniform in 0 … 1 by Park and Miller's generator. Seeded, so that one file always gives one result. */
export function seededRandom(seed: number): () => number {
  const MODULUS = 2 ** 31 - 1;
  let state = (Math.imul(seed + 1, 0x9e3779b1) >>> 1) % MODULUS || 1;
  return () => (state = (state * 48271) % MODULUS) / MODULUS;
}
