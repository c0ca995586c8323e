// If one value of a 0/1 variable implies a bound on another variable, the line from that bound to the root's is a cut.
import type { Run } from "../../run/run.ts";
import type { Probing } from "../branch/domain/probing.ts";
import { boundAt } from "../branch/domain/trail.ts";
import type { Separator } from "./cut.ts";
import type { CutPool } from "./pool.ts";
import { impliedBound } from "./variable-bounds.ts";

const LEAST_VIOLATION = 1e-4;

export function impliedBoundCuts(probing: Probing, pool: CutPool, run: Run): Separator {
  return {
    separate(target) {
      const { values: point, root } = target;
      for (const literal of target.fractional.filter((j) => probing.isBinary(j)).flatMap((j) => [2 * j, 2 * j + 1])) {
        const { ends, values } = probing.of(literal);
        const truth = Math.abs(point[literal >> 1] - boundAt(root, literal));
        run.spend(100 + 10 * ends.length);
        for (let k = 0; k < ends.length; k++) {
          const [j, sign] = [ends[k] >> 1, ends[k] & 1 ? 1 : -1];
          const line = truth * values[k] + (1 - truth) * boundAt(root, ends[k]);
          // Pairs of 0/1 variables are left to the cliques.
          if (!(sign * (point[j] - line) > LEAST_VIOLATION) || probing.isBinary(j)) continue;
          const bound = impliedBound(literal, ends[k], values[k], root);
          if (!bound) continue;
          pool.draft.clear();
          pool.draft.add(j, sign);
          pool.draft.add(bound.by, bound.slope);
          pool.draft.addToLimit(bound.limit);
          pool.offer(target);
        }
      }
    },
  };
}
