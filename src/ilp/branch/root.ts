// The work before any branching: probing, the first relaxation, rounds of cuts for as long as they help, and a first
// look for points.
import type { Heuristics } from "../heuristics/schedule.ts";
import type { Pausing } from "./exact-tree.ts";
import type { Parts } from "./parts.ts";
import type { Verdict } from "./relaxation.ts";

/** Probing goes on for this many steps for each entry, and longer while it succeeds. */
const PROBING_STEPS = 1000;
/** Cutting ends after this many rounds in a row that each add less than this share to what the cuts have gained. */
const [MOST_STALLS, LEAST_GAIN] = [3, 0.01];

export class Root {
  /** The work of the first relaxation. */
  relaxationSteps = 0;
  /** Whether that one had an optimum that is not whole. */
  isFractional = false;
  /** No point of interest has a lower rough cost. */
  bound = -Infinity;
  private readonly parts: Parts;
  private readonly heuristics: Heuristics;

  constructor(parts: Parts, heuristics: Heuristics) {
    this.parts = parts;
    this.heuristics = heuristics;
  }

  /** Says whether the search is over. It ends early once `isStale` asks for a fresh start. */
  *search(mostRounds: number, isStale: () => boolean): Pausing<boolean> {
    const { parts, heuristics } = this;
    const { incumbent, relaxation, run } = parts;
    if (!parts.returnToRoot()) return true;
    heuristics.beforeRelaxation();
    if (incumbent.isOver || !parts.returnToRoot()) return true;
    yield;
    const before = run.steps;
    let verdict = this.solve();
    this.relaxationSteps = run.steps - before;
    if (verdict !== "solved" || relaxation.fractional().length === 0) return verdict === "closed";
    this.isFractional = true;
    heuristics.afterRelaxation();
    yield;
    if (incumbent.isOver || !parts.returnToRoot() || !this.probe()) return true;
    verdict = yield* this.cut(mostRounds, isStale);
    if (verdict === "solved" && this.bound === -Infinity) {
      this.bound = parts.referee.boundOf(parts.domain);
      incumbent.raise(this.bound);
    }
    for (const look of heuristics.atRoot()) {
      if (verdict !== "solved" || relaxation.fractional().length === 0 || isStale()) break;
      yield* look();
      verdict = this.solve();
    }
    return verdict === "closed" || !parts.returnToRoot();
  }

  private probe(): boolean {
    const { rough, relaxation, probing } = this.parts;
    const variables = new Set([...relaxation.fractional(), ...rough.integers]);
    return probing.tighten(variables, PROBING_STEPS * rough.rows.size);
  }

  /** Solves the relaxation at the root's bounds, and keeps what it proves. "closed" ends the search. */
  private solve(): Verdict {
    const { parts } = this;
    const { relaxation, incumbent } = parts;
    if (incumbent.isOver || !parts.returnToRoot()) return "closed";
    const verdict = relaxation.solve();
    if (verdict !== "solved") return verdict;
    const slopes = relaxation.prove();
    parts.rootSlopes[Math.min(1, parts.rootSlopes.length)] = slopes;
    this.bound = Math.max(this.bound, slopes.bound);
    incumbent.raise(slopes.bound);
    this.heuristics.round(relaxation.fractional());
    if (incumbent.isOver || !relaxation.narrowBy(slopes) || !parts.propagate()) return "closed";
    parts.domain.commit();
    return verdict;
  }

  private *cut(mostRounds: number, isStale: () => boolean): Pausing<Verdict> {
    const { relaxation, cutter } = this.parts;
    let verdict = this.solve();
    const first = relaxation.objective;
    for (let round = 0, stalls = 0; round < mostRounds && stalls < MOST_STALLS && verdict === "solved"; round++) {
      const last = relaxation.objective;
      if (relaxation.fractional().length === 0 || isStale()) break;
      cutter.separate();
      if (!cutter.exchange()) break;
      verdict = this.solve();
      const gain = relaxation.objective - last;
      stalls = gain > LEAST_GAIN * (last - first) + 1e-7 * (1 + Math.abs(last)) ? 0 : stalls + 1;
      yield;
    }
    if (verdict === "closed") return verdict;
    cutter.dropIdle();
    return this.solve();
  }
}
