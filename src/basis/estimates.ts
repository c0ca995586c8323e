// What reduction and enumeration are expected to cost, and how much of each is worth doing. Nothing here bears on an
// answer. The constants were fitted to counted steps on random lattices of prime determinant, of rank 25 to 56.
import type { Tour } from "./rounds.ts";
import type { Tree } from "./tree.ts";

/** The work of one node of a walk in a ball, and of one that is pruned by the shape of a body. */
export const NODE_STEPS = 8;
export const SHAPED_NODE_STEPS = 300;
/** log₂ of the ratio of neighbouring ‖b*ₖ‖ after LLL, and after the last stage of BKZ. */
const LLL_SLOPE = 0.057;
const BKZ_SLOPE = 0.035;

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

/**
 * The bits by which pruning with the shape of the ℓp ball narrows the walk. They are a share of those between its own
 * ball and one of its volume: the larger for a polytope, whose pruning is nearly exact.
 */
export function shapeBits(n: number, p: number): number {
  if (p === 2) return 0;
  const share = p === 1 || p === Infinity ? 0.8 : 0.6;
  return share * (usualRadiusBits(n, p, 0) - usualRadiusBits(n, 2, 0));
}

/**
 * The level from which a walk in a cube seeks a hyperplane that prunes a node. Lower down, Hölder's inequality prunes
 * nearly as well for much less, unless the lattice spans only a section of the cube.
 */
export const firstSoughtInCube = (n: number, dimension: number): number =>
  Math.max(0, Math.floor(0.6 * (2 * n - dimension)));

/** A stage of BKZ, up to the size of block at which its walks take over the cost. */
const stageSteps = (n: number): number => 100_000 + 8 * n ** 3;

/** The work to reduce and walk a typical lattice of this rank and cell volume. */
export function enumerationSteps(
  n: number,
  width: number,
  volumeBits: number,
  radiusBits: number,
  nodeSteps = NODE_STEPS,
): number {
  const reduction = 10_000 + n * (n + width) * (60 + 0.01 * volumeBits * n);
  const walk = (slope: number): number => {
    const profile = Array.from({ length: n }, (_, k) => volumeBits / n + ((n - 1) / 2 - k) * slope);
    return nodeSteps * expectedNodes(profile, radiusBits);
  };
  return reduction + Math.min(walk(LLL_SLOPE), 5 * stageSteps(n) + walk(BKZ_SLOPE));
}

/**
 * The tours of the next stage of BKZ, unless the walk is too short to repay them. Blocks grow from stage to stage, up to
 * the rank. An early stage halves the walk, but a late one takes off a few hundredths and costs twice the one before.
 */
export function stageOf(stage: number, n: number, walkSteps: number, lastSteps: number): Tour[] | undefined {
  const blockSize = 15 + 5 * stage;
  const least = stage < 3 ? 4 * stageSteps(n) : 250 * lastSteps;
  if (!(walkSteps > least) || blockSize > n + 5) return undefined;
  const pruning = stage === 0 ? 0.25 : 0.1;
  return [true, false, true, false].map((isDual) => ({ blockSize, pruning, isDual }));
}

/** For `lll`: blocks up to 30 are searched in full. In larger ones about half of the searches still succeed. */
export const pruningFor = (blockSize: number): number => (blockSize <= 30 ? 1 : 0.2);

/** A search for a good first vector, in a pruned ball that is wider by this factor than one with the volume of a cell. */
export interface Scout {
  readonly widening: number;
  readonly pruning: number;
}

/** Scouts go out in this order, until they have taken this share of the walk's work. */
export const SCOUTS: readonly Scout[] = [
  { widening: 1.05, pruning: 0.08 },
  { widening: 1.1, pruning: 0.15 },
  { widening: 1.15, pruning: 0.22 },
  { widening: 1.25, pruning: 0.3 },
];
export const SCOUT_SHARE = 1 / 60;
/** A walk of less work is not worth scouting or sharing. */
export const LONG_WALK_STEPS = 1e7;

/** The number of subtrees into which a walk of this much work is cut. Each costs a few microseconds. */
export const subtreesFor = (steps: number): number => Math.round(Math.min(Math.sqrt(steps) / 24, 2 ** 16));

/** The same for a walk on this tree that is only to be swept. A tree too small to fill the batches stays whole. */
export function sweptSubtrees({ squares, floor, frame }: Tree): number {
  if (squares.length < 12 || frame || floor > 0) return 1;
  const profile = squares.map((square) => Math.log2(square) / 2);
  const steps = NODE_STEPS * expectedNodes(profile, 0);
  return steps < 1e6 ? 1 : Math.min(subtreesFor(steps), 1024);
}
