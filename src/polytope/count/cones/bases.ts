// The feasible bases of matrix · x ≤ rhs + (ε, ε², …), in some order of the rows. This polyhedron has the same integer
// points, and is simple: each of its vertices lies on n rows exactly, however degenerate the given one is.
//
// The walk is Avis and Fukuda's reverse search. The simplex method, entering the first column that lowers the cost,
// leads from each basis to the root. So the bases form a tree, and only one path of it is in memory.
import { bitLength } from "../../../exact/integer.ts";
import { entryBytes, type Row, range } from "../../../matrix/basics.ts";
import type { Run } from "../../../run/run.ts";
import { blockingRow, type Dictionary, exchanged, pivot } from "../dictionary.ts";

interface Node {
  readonly dictionary: Dictionary;
  /** The sum of the root's nonbasic slacks. */
  readonly cost: Row;
  /** The columns, from the largest power of ε to the smallest. */
  readonly byRank: readonly number[];
  /** The columns up to this one have been tried. */
  tried: number;
}

export class FeasibleBases {
  private readonly path: Node[] = [];
  /** A row of lower rank gets a larger ε. The root's nonbasic rows come last, so the root is feasible. */
  private readonly ranks: number[] = [];
  private root: Dictionary | undefined;

  constructor(root: Dictionary) {
    this.root = root;
    for (const row of root.basic) this.ranks[row] = -1 - row;
    for (const row of root.nonbasic.slice(1)) this.ranks[row] = row;
  }

  /** The next basis. A call that a limit cuts short loses nothing. */
  next(run: Run): Dictionary | undefined {
    const { root, path } = this;
    if (root) {
      this.root = undefined;
      return this.enter(
        root,
        root.nonbasic.map(() => root.scale),
      );
    }
    for (let node = path.at(-1); node; node = path.at(-1)) {
      const { dictionary, cost } = node;
      const c = node.tried + 1;
      if (c > dictionary.width) {
        path.pop();
        continue;
      }
      const r = cost[c] > 0n ? this.leavingRow(node, c, run) : -1;
      const child = r >= 0 && leadsBack(node, r, c) ? pivot(dictionary, r, c, run) : undefined;
      if (child) run.need(path.length * entryBytes(child.rows.length * cost.length, bitLength(child.scale)));
      node.tried = c;
      if (child) return this.enter(child, exchanged(cost, dictionary.rows[r], c, dictionary.scale));
    }
    return undefined;
  }

  private enter(dictionary: Dictionary, cost: Row): Dictionary {
    const rank = (c: number): number => this.ranks[dictionary.nonbasic[c]];
    const byRank = range(dictionary.width + 1).slice(1);
    this.path.push({ dictionary, cost, byRank: byRank.sort((a, b) => rank(a) - rank(b)), tried: 0 });
    return dictionary;
  }

  /** The ratio test. The slack of row i is row[0] + scale · εᵢ − Σⱼ row[j] · εⱼ, so no two rows tie. */
  private leavingRow({ dictionary, byRank }: Node, c: number, run: Run): number {
    const { rows, basic, nonbasic } = dictionary;
    const { ranks } = this;
    run.spend(25 * rows.length + 30 * byRank.length);
    return blockingRow(rows, c, (i, k) => {
      const own = Math.min(ranks[basic[i]], ranks[basic[k]]);
      for (const j of byRank) {
        if (ranks[nonbasic[j]] > own) break;
        if (rows[i][j] === 0n && rows[k][j] === 0n) continue;
        const gap = rows[i][j] * rows[k][c] - rows[k][j] * rows[i][c];
        if (gap !== 0n) return gap < 0n;
      }
      return ranks[basic[k]] === own;
    });
  }
}

/** Whether, after this pivot, no earlier quantity than the one that left would lower the cost. */
function leadsBack({ dictionary: { rows, basic, nonbasic, width }, cost }: Node, r: number, c: number): boolean {
  const top = rows[r];
  for (let j = 1; j <= width; j++) {
    if (j === c || nonbasic[j] > basic[r]) continue;
    if (top[j] === 0n ? cost[j] < 0n : top[c] * cost[j] > cost[c] * top[j]) return false;
  }
  return true;
}
