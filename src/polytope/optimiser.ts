// Exact linear optimisation over a system, for one objective after another. Each starts from the last one's basis.
import { abs, bitLength, lcm, max } from "../exact/integer.ts";
import { denominatorOf, numeratorOf } from "../exact/rational.ts";
import { Tableau } from "../lp/tableau.ts";
import { addMultiple, entryBits, negated, primitive, type Row, zeros } from "../matrix/basics.ts";
import { verify } from "../run/errors.ts";
import type { Run } from "../run/run.ts";
import { dehomogenised, type HalfSpace, type Point } from "./space.ts";
import { type System, sidesOf } from "./system.ts";

export class Optimiser {
  private readonly tableau: Tableau;
  /** On the variables, and then on the rows. */
  private readonly bounds: { lower: (bigint | null)[]; upper: (bigint | null)[] };
  /** No entry or limit of a row is longer. */
  private readonly bits: number;
  private readonly space: number;
  private readonly run: Run;

  constructor({ space, slabs }: System, run: Run) {
    const rows: Row[] = [];
    const [lower, upper] = [0, 1].map(() => new Array<bigint | null>(space).fill(null));
    let largest = 1n;
    for (const slab of slabs) {
      const sides = sidesOf(slab);
      const normal = slab.upper?.normal ?? negated(sides[0].normal);
      const scale = sides.reduce((common, { limit }) => lcm(common, denominatorOf(limit), run), 1n);
      const whole = ({ limit }: HalfSpace): bigint => numeratorOf(limit) * (scale / denominatorOf(limit));
      const first = normal.findIndex((x) => x !== 0n);
      const isBound = scale === 1n && normal.findLastIndex((x) => x !== 0n) === first;
      const place = isBound ? first : space + rows.length;
      if (!isBound) rows.push(scale === 1n ? normal : normal.map((x) => x * scale));
      lower[place] = slab.lower ? -whole(slab.lower) : null;
      upper[place] = slab.upper ? whole(slab.upper) : null;
      for (const side of sides) largest = max(largest, abs(whole(side)));
      run.spend(300 + 30 * space);
    }
    this.tableau = new Tableau({ cost: zeros(space), rows }, run);
    this.bounds = { lower, upper };
    this.bits = Math.max(entryBits(rows), bitLength(largest));
    this.space = space;
    this.run = run;
  }

  /** Maximises objective · x. After "unbounded", `point` is a ray, and there may be no real point. */
  solve(objective: Row): "optimal" | "infeasible" | "unbounded" {
    const { tableau, space } = this;
    const reduced = tableau.nonbasic.map((k) => (k < space ? -objective[k] * tableau.scale : 0n));
    this.run.spend(50 * space * Math.min(space, tableau.basic.length + 1));
    for (const [i, k] of tableau.basic.entries())
      if (k < space) addMultiple(reduced, tableau.entries[i], -objective[k]);
    tableau.reduced = reduced;
    return tableau.solve(this.bounds);
  }

  get point(): Point {
    return dehomogenised(primitive([...this.tableau.point().slice(0, this.space), this.tableau.scale], this.run));
  }

  /**
   * For a system that is known to be bounded. A free variable may rest at 0, inside a face. This bounds it beyond
   * Hadamard's bound on the vertices, which changes no point and makes each optimum a vertex.
   */
  enclose(): void {
    const { bounds, space } = this;
    const far = 2n << BigInt(space * (this.bits + bitLength(BigInt(space))));
    for (let j = 0; j < space; j++) {
      if (bounds.lower[j] === null && bounds.upper[j] === null) [bounds.lower[j], bounds.upper[j]] = [-far, far];
    }
  }

  /** A point that maximises objective · x, in a system that has one. */
  farthest(objective: Row): Point {
    verify(this.solve(objective) === "optimal", "a polytope has an optimum");
    return this.point;
  }
}
