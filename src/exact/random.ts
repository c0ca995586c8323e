/** A fixed stream of pseudo-random integers in [0, 2²⁴). Chance affects how long a method takes, never its answer. */
export function randomStream(seed = 1): () => number {
  let state = Math.imul(seed, 0x9e3779b9) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.imul(state, 0x2c1b3c6d) >>> 8;
  };
}
