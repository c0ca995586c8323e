// Of literals that exclude one another in pairs, at most one holds. A clique is grown from each fractional literal,
// the truest neighbour first. Probing says which literals each one excludes.
import type { Box } from "../../lp/rough-model.ts";
import type { Run } from "../../run/run.ts";
import type { Probing } from "../branch/domain/probing.ts";
import { boundAt, holds } from "../branch/domain/trail.ts";
import type { Separator, Target } from "./cut.ts";
import type { CutPool } from "./pool.ts";

const LEAST_VIOLATION = 0.02;
/** The work of one round, for each entry of the relaxation. */
const STEPS_FOR_EACH_ENTRY = 1500;

export function cliqueCuts(probing: Probing, pool: CutPool, root: Box, run: Run): Separator {
  const stamps = new Int32Array(2 * root.lower.length);
  let stamp = 0;

  /** Those of the candidates that the literal excludes. */
  function excludedAmong(candidates: readonly number[], literal: number): number[] {
    const { ends, values } = probing.of(literal);
    stamp++;
    // The root may have caught up with an implied bound since, which then excludes nothing.
    for (let k = 0; k < ends.length; k++) if (!holds(root, ends[k], values[k])) stamps[ends[k] ^ 1] = stamp;
    run.spend(100 + 2 * ends.length + 8 * candidates.length);
    return candidates.filter((other) => stamps[other] === stamp);
  }

  function offer(clique: readonly number[], target: Target): void {
    const { draft } = pool;
    draft.clear();
    draft.addToLimit(1);
    for (const literal of clique) {
      const sign = literal & 1 ? -1 : 1;
      draft.add(literal >> 1, sign);
      draft.addToLimit(sign * boundAt(target.root, literal));
    }
    pool.offer(target);
  }

  return {
    separate(target) {
      const truth = (literal: number): number => Math.abs(target.values[literal >> 1] - boundAt(target.root, literal));
      const literals = target.fractional.filter((j) => probing.isBinary(j)).flatMap((j) => [2 * j, 2 * j + 1]);
      literals.sort((a, b) => truth(b) - truth(a));
      const end = run.steps + STEPS_FOR_EACH_ENTRY * target.lp.rows.size;
      const covered = new Set<number>();
      for (const first of literals) {
        if (run.steps > end) return;
        if (covered.has(first)) continue;
        const clique = [first];
        for (let rest = excludedAmong(literals, first); rest.length > 0; rest = excludedAmong(rest, rest[0])) {
          clique.push(rest[0]);
        }
        if (clique.reduce((sum, literal) => sum + truth(literal), 0) < 1 + LEAST_VIOLATION) continue;
        for (const literal of clique) covered.add(literal);
        let rest = probing.of(first).ends.map((implied) => implied ^ 1);
        rest = clique.reduce(excludedAmong, rest).filter((literal) => probing.isBinary(literal >> 1));
        for (; rest.length > 0 && run.steps < end; rest = excludedAmong(rest, rest[0])) clique.push(rest[0]);
        offer(clique, target);
      }
    },
  };
}
