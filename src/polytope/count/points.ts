// The integer points of any polytope or of a parallelepiped: counted with a capped list, or one at a time.
import type { CheckedRegion } from "../../model/polytope/check.ts";
import type { Run } from "../../run/run.ts";
import type { Tally } from "../../run/tally.ts";
import { smallFacets } from "../hull/small.ts";
import type { AffineLattice } from "../integral.ts";
import { type Count, type Counter, NO_POINTS } from "./body.ts";
import { countInBox } from "./box.ts";
import { Chooser, eachPointBy, outOfScope } from "./choice.ts";
import { setupSteps } from "./estimates.ts";
import { type Region, regionOf } from "./region.ts";

export interface Points {
  readonly count: bigint;
  /** If it was asked for, and always for a simplex of full dimension. */
  readonly interior: bigint | undefined;
}

/** Tells the explanation what the general methods would have cost, in a region that has an integer point. */
function weigh(region: Region, run: Run): void {
  const { walks, sums } = region.methods(region.lattice() as AffineLattice);
  run.facts.estimates = [...walks, ...sums].map(({ method, made }) => ({
    method,
    steps: made().steps,
    bytes: made().bytes ?? 0,
  }));
}

export class PointCounter {
  private readonly chooser: Chooser;
  private readonly method: string;
  private readonly tally: Tally;
  private readonly run: Run;

  constructor(method: string, tally: Tally, run: Run) {
    this.chooser = new Chooser(method, run);
    this.method = method;
    this.tally = tally;
    this.run = run;
  }

  /** There are at least this many points. */
  get bound(): bigint {
    const listed = BigInt(this.tally.items.length);
    return listed > this.chooser.bound ? listed : this.chooser.bound;
  }

  /** Counts the points, and fills the tally's list. Nothing if the region has no real point. */
  count(problem: CheckedRegion, interior: boolean): Points | undefined {
    const small = this.countSmall(problem, interior);
    if (small) return small;
    const region = regionOf(problem, interior, this.run);
    if (!region) return undefined;
    const found = this.countIn(region);
    return { count: found.count, interior: region.wantsInterior ? found.interior : undefined };
  }

  private countSmall(problem: CheckedRegion, interior: boolean): Points | undefined {
    const { method, tally, run } = this;
    if (!("vertices" in problem) || (method !== "auto" && method !== "enumeration")) return undefined;
    const facets = smallFacets(problem.vertices, run);
    if (!facets) return undefined;
    const { dimension: n, count: rows } = facets;
    const wantsInterior = interior || rows === n + 1;
    const found = countInBox(facets, problem.vertices.length, wantsInterior, tally, run);
    if (!found) return undefined;
    if (run.explains) weigh(regionOf(problem, interior, run) as Region, run);
    run.facts.n = n;
    run.facts.m = rows - n;
    run.facts.reason = method === "auto" ? "the polytope lies in a small box" : "it was asked for";
    return { count: found.count, interior: wantsInterior ? found.interior : undefined };
  }

  private countIn(region: Region): Count {
    const { chooser, method, tally, run } = this;
    const { halving } = region;
    if (method === "halving" && !halving) throw outOfScope(method);
    const isPlain = ({ steps, bytes = 0 }: Counter): boolean =>
      !run.explains && steps < setupSteps(region.dimension) && bytes <= run.room;
    const halves = halving && (method === "halving" || (method === "auto" && isPlain(halving.made())));
    if (halves && tally.limit === 0) return chooser.countBy([halving], true);
    const lattice = region.lattice();
    if (!lattice) return NO_POINTS;
    if (lattice.dimension === 0) {
      // One point is its own relative interior.
      if (!tally.isFull) tally.list([...lattice.origin]);
      return { count: 1n, interior: 1n };
    }
    const methods = region.methods(lattice);
    const listed = tally.limit > 0 ? chooser.list(methods, lattice, tally) : undefined;
    return (
      listed ?? (halves ? chooser.countBy([halving], true) : chooser.count(methods, halving ? [halving] : [], true))
    );
  }
}

/** Checks the region at once, and then finds each point as it is asked for. */
export function eachPoint(problem: CheckedRegion, run: Run): Generator<bigint[]> {
  const region = regionOf(problem, "never", run);
  return (function* () {
    const lattice = region?.lattice();
    if (!region || !lattice) return;
    if (lattice.dimension === 0) yield [...lattice.origin];
    else yield* eachPointBy(region.methods(lattice), lattice, run);
  })();
}
