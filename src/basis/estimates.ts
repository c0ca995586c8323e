// What reduction and enumeration are expected to cost. Nothing here bears on an answer.
import type { Tour } from "./rounds.ts";
import type { Tree } from "./tree.ts";

/** The work of one node of a walk in doubles. */
export const NODE_STEPS = 6;
/** log₂ of the ratio of neighbouring ‖b*ₖ‖ after LLL, as measured on random lattices of rank 40 to 160. */
const LLL_SLOPE = 0.057;

/**
 * A round can take rows whose lengths lie within `spread` bits. A reduced basis uses up its slope for each row in the
 * spread, and as much again in its condition number, and leaves `step` bits for the round to take off.
 */
export function roundBits(n: number, caution: number): { spread: number; step: number } {
  const spread = Math.max(26, 44 - LLL_SLOPE * n) - caution;
  return { spread: Math.max(8, Math.round(spread)), step: Math.max(2, Math.round(spread - 2 - LLL_SLOPE * n)) };
}

/** The nodes of a walk of radius 2^radiusBits, by the Gaussian heuristic. `profile` holds each log₂ ‖b*ₖ‖. */
export function expectedNodes(profile: readonly number[], radiusBits: number): number {
  let [nodes, bits, ball, previousBall] = [0, 0, 1, 0];
  for (let k = 1; k <= profile.length; k++) {
    // A level longer than the ball holds one node at most, not a fraction of one.
    bits += Math.max(radiusBits - profile[profile.length - k], -1);
    nodes += 1 + 2 ** (bits + ball);
    [ball, previousBall] = [previousBall + Math.log2((2 * Math.PI) / (k + 1)), ball];
  }
  return nodes;
}

/** log₂ Γ(1 + x), by Stirling's series. */
const gammaBits = (x: number): number =>
  ((x + 1.5) * Math.log(x + 2) - (x + 2) + 0.9189 + 1 / (12 * (x + 2)) - Math.log(x + 1)) / Math.LN2;

/** log₂ of the Euclidean radius that holds the ℓp ball with the volume of one cell. */
export function usualRadiusBits(n: number, p: number, volumeBits: number): number {
  return (volumeBits + gammaBits(n / p)) / n - 1 - gammaBits(1 / p) + Math.max(0, 0.5 - 1 / p) * Math.log2(n);
}

function bkzSteps(n: number, width: number, blockSize: number): number {
  return 4 * n * (NODE_STEPS * 2 ** (0.016 * blockSize ** 2 + 4.5) + 2 * n * blockSize * width) + 60 * n ** 3;
}

/** The work to reduce and walk a typical lattice of this rank and cell volume. */
export function enumerationSteps(n: number, width: number, volumeBits: number, radiusBits: number): number {
  const reduction = 20_000 + n * n * width * (60 + volumeBits * 0.1 * Math.sqrt(n));
  const walk = (slope: number): number => {
    const profile = Array.from({ length: n }, (_, k) => volumeBits / n + ((n - 1) / 2 - k) * slope);
    return NODE_STEPS * expectedNodes(profile, radiusBits);
  };
  return reduction + Math.min(walk(LLL_SLOPE), bkzSteps(n, width, 20) + walk(0.037));
}

/** The tours of the next stage of BKZ, unless the walk costs too little to repay them. */
export function stageOf(stage: number, n: number, walkSteps: number): Tour[] | undefined {
  const blockSize = Math.min(n, 10 + 4 * stage);
  if (walkSteps < 3 * bkzSteps(n, n, blockSize) || 4 * stage > n) return undefined;
  return [0, 1, 2].map(() => ({ blockSize, pruning: 0.2 }));
}

/** Blocks up to 30 are searched in full. Larger ones are pruned so that about half of the searches still succeed. */
export const pruningFor = (blockSize: number): number => (blockSize <= 30 ? 1 : 0.2);

/** The nodes of a tree at this share of its radius. */
export function treeNodes({ squares, floor, halved }: Tree, radius = 1): number {
  const profile = squares.slice(floor).map((square) => Math.log2(square) / 2);
  return expectedNodes(profile, Math.log2(radius)) / (halved ? 2 : 1);
}

/** Setting out on a subtree costs about a thousand nodes. A tree that is too small to repay that stays whole. */
export function subtreesWanted(tree: Tree): number {
  if (tree.squares.length < 12) return 1;
  const subtrees = Math.min(treeNodes(tree) / 20_000, 16_384);
  return subtrees < 4 ? 1 : Math.round(subtrees);
}
