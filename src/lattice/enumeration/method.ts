// The `enumeration` method for a lattice: reduce the basis, then walk the Euclidean ball around the norm's own.
import { type Ball, branchesOf, walkBall } from "../../basis/ball.ts";
import { enumerationSteps, subtreesWanted, usualRadiusBits } from "../../basis/estimates.ts";
import { Reducer } from "../../basis/reduce.ts";
import type { Reduced } from "../../basis/reduced.ts";
import type { Tree } from "../../basis/tree.ts";
import { GROUP, leavesOf, Walker } from "../../basis/walker.ts";
import { log2 } from "../../exact/integer.ts";
import { combine, entryBits, isZero, type Row, type Rows } from "../../matrix/basics.ts";
import { SharedWork } from "../../run/share.ts";
import type { Search } from "../search.ts";
import { type Best, bestLeafTask, gaugeOf, type Proof } from "./shared.ts";

export class Enumeration {
  private readonly search: Search;
  private reducer: Reducer | undefined;
  /** The basis, once it is reduced in full. */
  private basis: Reduced | undefined;
  private proof: SharedWork<Proof, Best> | undefined;

  constructor(search: Search) {
    this.search = search;
  }

  /** The estimated work. Hölder's inequality is credited with half of what another norm adds to the radius. */
  get steps(): number {
    const { rank: n, dimension, norm, volumeBits } = this.search;
    const radiusBits = (usualRadiusBits(n, 2, volumeBits) + usualRadiusBits(n, norm.p, volumeBits)) / 2;
    return enumerationSteps(n, dimension, volumeBits, radiusBits) * (norm.isEuclidean ? 1 : 2);
  }

  get bytes(): number {
    const { rank, dimension, volumeBits } = this.search;
    return rank * dimension * (100 + volumeBits / 4);
  }

  private vectorOf(coefficients: Row, { rows }: Reduced): bigint[] {
    const { spacing, run } = this.search;
    const vector = combine(coefficients, rows, run, entryBits([rows[0]]));
    return spacing === 1n ? vector : vector.map((x) => x / spacing);
  }

  /** Offers what a reduced basis gives at once, and the bound that it proves. Returns log₂ of the walk's radius. */
  private harvest(basis: Reduced): number {
    const { search } = this;
    const { target, norm, dimension, incumbent } = search;
    const { rows } = basis;
    const place = target && basis.locate(target);
    if (place) search.offer(this.vectorOf(place.nearest, basis));
    else for (const row of norm.isEuclidean ? rows.slice(0, 3) : rows) search.offer(row);
    incumbent.raise(norm.leastValue(place ? place.outside : basis.leastSquare(), dimension));
    if (incumbent.proved) return -Infinity;
    const radiusBits = log2(norm.enclosingSquare(incumbent.best?.value ?? 0n, dimension) - (place?.outside ?? 0n)) / 2;
    return Math.min(radiusBits, usualRadiusBits(rows.length, norm.p, basis.volumeBits()) + 0.1);
  }

  private reduced(): Reduced {
    const { spacing, norm, run } = this.search;
    const { form } = norm;
    this.reducer ??= new Reducer(
      spacing === 1n ? this.search.basis() : this.search.basis().map((row) => row.map((x) => x * spacing)),
      run,
      { form: form && ((row) => combine(row, form, run)) },
    );
    this.basis ??= this.reducer.reduced((basis) => this.harvest(basis));
    return this.basis;
  }

  reducedRows(): Rows {
    const { spacing } = this.search;
    return this.reduced().rows.map((row) => row.map((x) => x / spacing));
  }

  private ball(level: () => bigint): Ball {
    const { norm, dimension, target } = this.search;
    return { basis: this.reduced(), gauge: gaugeOf(norm, dimension, level), target };
  }

  /** Every lattice vector of at most the value `level()`, and a few more. With no target it gives one of each ±v. */
  *vectors(level: () => bigint): Generator<bigint[]> {
    const ball = this.ball(level);
    for (const coefficients of walkBall(ball, this.search.run)) yield this.vectorOf(coefficients, ball.basis);
  }

  private offerAll(leaves: Iterable<Row>, basis: Reduced): void {
    const { search } = this;
    for (const leaf of leaves) if (search.target || !isZero(leaf)) search.offer(this.vectorOf(leaf, basis));
  }

  private plan(tree: Tree, { basis, gauge, target }: Ball): SharedWork<Proof, Best> {
    const { norm, improving, run } = this.search;
    const walker = new Walker(tree, gauge, true, run);
    try {
      const subtrees = walker.cut(subtreesWanted(tree));
      const pieces = Math.ceil(subtrees.length / GROUP);
      const input = { tree, subtrees, pieces, rows: basis.rows, target, norm: norm.plain };
      const nothing = { value: improving + 1n, piece: -1, coefficients: [] };
      return new SharedWork({ task: bestLeafTask, input, pieces, nothing, isLast: true });
    } finally {
      walker.close();
    }
  }

  /** Offers a best vector, and proves it so. */
  prove(): void {
    const { search } = this;
    const { run } = search;
    const ball = this.ball(() => search.improving);
    for (const branch of this.proof ? [] : branchesOf(ball, run)) {
      if ("leaf" in branch) this.offerAll([branch.leaf], ball.basis);
      else if (branch.isWhole && subtreesWanted(branch.tree) > GROUP) this.proof = this.plan(branch.tree, ball);
      else this.offerAll(leavesOf(branch.tree, ball.gauge, run), ball.basis);
    }
    this.proof?.finish(run, ({ value, coefficients }) => {
      if (search.incumbent.wants(value)) search.offer(this.vectorOf(coefficients, ball.basis));
      return search.incumbent.proved;
    });
    search.incumbent.close();
  }
}
