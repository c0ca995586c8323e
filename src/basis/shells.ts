// The shells of a Euclidean ball, counted in the kernel with no leaf rebuilt.
//
// Squared lengths are whole. A leaf's length in doubles is within the tree's margin m of the true one, in units of the
// radius, so its square is off by less than 3m times the squared radius R. While that is below 1/2, rounding gives the
// true square. No leaf lies beyond 1 + 2m, so each is among the x that the margin covers, and rounds to at most R.
import { exactly } from "../exact/machine.ts";
import type { Run } from "../run/run.ts";
import { type Ball, branchesOf } from "./ball.ts";
import { LONGEST_SQUARE } from "./tree.ts";
import { Walker } from "./walker.ts";

const MOST_SHELLS = 2n ** 20n;
const WIDEST_MARGIN = 1e-7;

/**
 * The number of vectors at each squared distance, for a ball of fixed radius; nothing if doubles cannot tell them
 * apart. `counted` hears how many were seen, even if the walk is cut short.
 */
export function shellsOf(ball: Ball, run: Run, counted: (count: bigint) => void): Map<bigint, bigint> | undefined {
  const { basis, gauge, target } = ball;
  const square = gauge.radiusSquare();
  // The distance to the span is known only from below.
  if (square > MOST_SHELLS || (target && basis.rows.length < target.length)) return undefined;
  const [branch] = branchesOf(ball, run);
  if (!branch || "leaf" in branch || !branch.isWhole) return undefined;
  const { tree } = branch;
  if (tree.outside !== 0n || tree.margin > WIDEST_MARGIN || tree.squares.includes(LONGEST_SQUARE)) return undefined;
  const shells = new Map<bigint, bigint>();
  const walker = new Walker(tree, gauge, false, run, exactly(square) + 1);
  try {
    walker.count();
    return shells;
  } finally {
    let total = 0n;
    walker.tallies.forEach((leaves, value) => {
      if (leaves === 0) return;
      const count = BigInt(tree.halved && value > 0 ? 2 * leaves : leaves);
      shells.set(BigInt(value), count);
      total += count;
    });
    walker.close();
    counted(total);
  }
}
