// The integer points of a simplex or a parallelepiped: counted with a capped list, or one at a time.
import { max } from "../../exact/integer.ts";
import type { CheckedPolytope, CheckedRegion } from "../../model/polytope/check.ts";
import { InputError } from "../../run/errors.ts";
import { type Candidate, runBest } from "../../run/portfolio.ts";
import type { Run } from "../../run/run.ts";
import type { Tally } from "../../run/tally.ts";
import { polytopeOf } from "../polytope.ts";
import { type Facets, simplexFacets } from "../simplex.ts";
import { Parallelepiped } from "./parallelepiped.ts";
import { type Count, type PointsMethod, SimplexPoints } from "./simplex-points.ts";

function simplexOf(problem: CheckedPolytope, run: Run): Facets | undefined {
  const polytope = polytopeOf(problem, run);
  const facets = polytope && simplexFacets(polytope, run);
  if (polytope && !facets) throw new InputError("problem: expected a simplex of full dimension");
  return facets;
}

/** The methods for a simplex; none if it has no real point. */
function methodsFor(problem: CheckedPolytope, run: Run): PointsMethod[] {
  const facets = simplexOf(problem, run);
  if (!facets) return [];
  Object.assign(run.facts, { n: facets.normals.length - 1, m: 1 });
  const simplex = new SimplexPoints(facets, run);
  return [simplex.byGroup(), simplex.byEnumeration()];
}

export class PointCounter {
  /** For a simplex, the points strictly inside. */
  interior: bigint | undefined;
  private readonly tally: Tally;
  private abandoned = 0n;

  constructor(tally: Tally) {
    this.tally = tally;
  }

  /** There are at least this many points. */
  get bound(): bigint {
    return max(this.abandoned, max(this.tally.count, BigInt(this.tally.items.length)));
  }

  /** Fills the tally. Says whether the region has a real point. */
  count(problem: CheckedRegion, method: string, run: Run): boolean {
    const { tally } = this;
    if ("basis" in problem) {
      if (method === "enumeration")
        throw new InputError("method: enumeration applies to a simplex, and this is a parallelepiped");
      run.method = "group";
      const region = new Parallelepiped(problem.basis, problem.origin, "basis", run);
      for (const point of region.points()) {
        if (tally.isFull) break;
        tally.list(point);
      }
      region.count((points) => {
        tally.count += points;
      });
      return true;
    }
    const candidates = methodsFor(problem, run).map(
      (found): Candidate => ({ ...found, bytes: 0, unsure: true, search: () => this.countBy(found) }),
    );
    if (candidates.length > 0) runBest(() => candidates, method, run);
    return candidates.length > 0;
  }

  private restart(): void {
    this.abandoned = this.bound;
    this.tally.count = 0n;
    this.interior = 0n;
  }

  private add({ count, interior }: Count): void {
    this.tally.count += count;
    this.interior = (this.interior ?? 0n) + interior;
  }

  private countBy({ segments, planes }: PointsMethod): void {
    const { tally } = this;
    this.restart();
    tally.clear();
    for (const segment of segments()) {
      this.add(segment);
      for (const point of tally.isFull ? [] : segment.points()) {
        tally.list(point);
        if (tally.isFull) break;
      }
      if (tally.isFull && planes) break;
    }
    if (!tally.isFull || !planes) return;
    this.restart();
    for (const plane of planes()) this.add(plane);
  }
}

/** Checks the region at once, and then finds each point as it is asked for. */
export function eachPoint(problem: CheckedRegion, run: Run): Generator<bigint[]> {
  if ("basis" in problem) return new Parallelepiped(problem.basis, problem.origin, "basis", run).points();
  const [cheapest] = methodsFor(problem, run).sort((a, b) => a.steps - b.steps);
  return (function* () {
    for (const segment of cheapest?.segments() ?? []) yield* segment.points();
  })();
}
