// The `enumeration` method for a lattice: reduce the basis, then walk the Euclidean ball around the norm's own.
import { type Ball, branchesOf, walkBall } from "../../basis/ball.ts";
import {
  enumerationSteps,
  LONG_WALK_STEPS,
  NODE_STEPS,
  SCOUT_SHARE,
  SCOUTS,
  SHAPED_NODE_STEPS,
  shapeBits,
  subtreesFor,
  usualRadiusBits,
} from "../../basis/estimates.ts";
import { Reducer } from "../../basis/reduce.ts";
import type { Reduced } from "../../basis/reduced.ts";
import { shellsOf } from "../../basis/shells.ts";
import type { Tree } from "../../basis/tree.ts";
import { GROUP, leavesOf, Walker } from "../../basis/walker.ts";
import { log2, min, productSteps } from "../../exact/integer.ts";
import { atLeastPowerOfTwo } from "../../exact/power.ts";
import { combine, entryBits, isZero, type Row, type Rows } from "../../matrix/basics.ts";
import { multiplier } from "../../matrix/multiplier.ts";
import { SharedWork } from "../../run/share.ts";
import type { Search } from "../search.ts";
import { type Best, bestLeafTask, gaugeOf, type Proof } from "./shared.ts";

export class Enumeration {
  private readonly search: Search;
  private reducer: Reducer | undefined;
  /** The basis, once it is reduced in full. */
  private basis: Reduced | undefined;
  private isScouted = false;
  private proof: SharedWork<Proof, Best> | undefined;

  constructor(search: Search) {
    this.search = search;
  }

  private get nodeSteps(): number {
    return this.search.norm.isEuclidean ? NODE_STEPS : SHAPED_NODE_STEPS;
  }

  /** The estimated work. */
  get steps(): number {
    const { rank: n, dimension, norm, volumeBits } = this.search;
    const radiusBits = usualRadiusBits(n, norm.p, volumeBits) - shapeBits(n, norm.p);
    return enumerationSteps(n, dimension, volumeBits, radiusBits, this.nodeSteps);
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
    else for (const row of rows.slice(0, norm.isEuclidean ? 3 : 10)) search.offer(row);
    incumbent.raise(norm.leastValue(place ? place.outside : basis.leastSquare(), dimension));
    if (incumbent.proved) return -Infinity;
    const radiusBits = log2(norm.enclosingSquare(incumbent.best?.value ?? 0n, dimension) - (place?.outside ?? 0n)) / 2;
    const usual = usualRadiusBits(rows.length, norm.p, basis.volumeBits());
    return Math.min(radiusBits, usual + 0.05) - shapeBits(rows.length, norm.p);
  }

  private reduced(): Reduced {
    const { spacing, norm, run } = this.search;
    const { form } = norm;
    this.reducer ??= new Reducer(
      spacing === 1n ? this.search.basis() : this.search.basis().map((row) => row.map((x) => x * spacing)),
      run,
      { form: form && ((row) => combine(row, form, run)), nodeSteps: this.nodeSteps },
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
    const { rank, dimension, run } = this.search;
    const rows = this.reducedRows();
    const [vectorOf, steps] = [multiplier(rows), rank * dimension * productSteps(entryBits(rows))];
    for (const coefficients of walkBall(ball, run)) {
      run.spend(steps / 4);
      yield vectorOf(coefficients);
    }
  }

  /** The number of vectors at each value up to the level, if they can be counted without a visit to each. */
  shells(level: bigint, counted: (count: bigint) => void): Map<bigint, bigint> | undefined {
    const { norm, run } = this.search;
    if (!norm.isEuclidean) return undefined;
    return shellsOf(
      this.ball(() => level),
      run,
      counted,
    );
  }

  private offerAll(leaves: Iterable<Row>, basis: Reduced): void {
    const { search } = this;
    for (const leaf of leaves) if (search.target || !isZero(leaf)) search.offer(this.vectorOf(leaf, basis));
  }

  private get walkSteps(): number {
    return this.reducer?.walkSteps ?? 0;
  }

  /** Pruned walks in small round balls, for a share of the work. They often find the best vector, which narrows the proof. */
  private scout({ basis, gauge, target }: Ball): void {
    const { rank, run } = this.search;
    const outside = target ? basis.locate(target).outside : 0n;
    const usualBits = usualRadiusBits(rank, 2, basis.volumeBits());
    run.turn(SCOUT_SHARE * this.walkSteps, () => {
      for (const { widening, pruning } of SCOUTS) {
        const widest = outside + atLeastPowerOfTwo(2 * (usualBits + Math.log2(widening)));
        const round = { radiusSquare: (): bigint => min(widest, gauge.radiusSquare()), pruning };
        this.offerAll(walkBall({ basis, gauge: round, target }, run), basis);
      }
    });
    this.isScouted = true;
  }

  private plan(tree: Tree, { basis, gauge, target }: Ball): SharedWork<Proof, Best> {
    const { norm, improving, run } = this.search;
    const walker = new Walker(tree, gauge, true, run);
    try {
      const subtrees = walker.cut(subtreesFor(this.walkSteps));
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
    const isLong = this.walkSteps > LONG_WALK_STEPS;
    run.crew?.expect(this.walkSteps, run);
    if (isLong && !this.isScouted) this.scout(ball);
    for (const branch of this.proof ? [] : branchesOf(ball, run)) {
      if ("leaf" in branch) this.offerAll([branch.leaf], ball.basis);
      else if (branch.isWhole && isLong) this.proof = this.plan(branch.tree, ball);
      else this.offerAll(leavesOf(branch.tree, ball.gauge, run), ball.basis);
    }
    this.proof?.finish(run, ({ value, coefficients }) => {
      if (search.incumbent.wants(value)) search.offer(this.vectorOf(coefficients, ball.basis));
      return search.incumbent.proved;
    });
    search.incumbent.close();
  }
}
