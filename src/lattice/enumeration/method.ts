// The `enumeration` method for a lattice: reduce the basis, then walk the Euclidean ball around the norm's own.

import { type Gauge, walkBall } from "../../basis/ball.ts";
import type { Gram } from "../../basis/gram.ts";
import { enumerationSteps, expectedNodes, Reducer, usualRadiusBits } from "../../basis/reduce.ts";
import { NODE_STEPS } from "../../basis/tree.ts";
import { ceilDiv, log2, min } from "../../exact/integer.ts";
import { combine, entryBits, negated, type Rows } from "../../matrix/basics.ts";
import { linearSearch } from "../fitted/program.ts";
import { tangentSearch } from "../fitted/tangent.ts";
import type { Search } from "../search.ts";

export class Enumeration {
  private readonly search: Search;
  private readonly basis: () => Rows;
  private reducer: Reducer | undefined;
  /** The work of the walk, by the last reduced basis and the incumbent's own ball. It is 0 until there is such a basis. */
  walkSteps = 0;

  constructor(search: Search, basis: () => Rows) {
    this.search = search;
    this.basis = basis;
  }

  /** The estimated work. Hölder's inequality is credited with half of what another norm adds to the radius. */
  get steps(): number {
    const { reduction, dimension, norm, volumeBits } = this.search;
    const n = reduction.columns.length;
    const radiusBits = (usualRadiusBits(n, 2, volumeBits) + usualRadiusBits(n, norm.p, volumeBits)) / 2;
    return enumerationSteps(n, dimension, volumeBits, radiusBits) * (norm.isEuclidean ? 1 : 2);
  }

  get bytes(): number {
    const { reduction, dimension, volumeBits } = this.search;
    return reduction.columns.length * dimension * (100 + volumeBits / 4);
  }

  private vectorOf(coefficients: readonly bigint[], gram: Gram): bigint[] {
    const { spacing, run } = this.search;
    const vector = combine(coefficients, gram.rows, run);
    return spacing === 1n ? vector : vector.map((x) => x / spacing);
  }

  /** Offers what a reduced basis gives at once, and the bound that it proves. Returns log₂ of the walk's radius. */
  private harvest(gram: Gram): number {
    const { search } = this;
    const { target, norm, dimension, incumbent } = search;
    const { d, rows } = gram;
    const position = target && gram.locate(target);
    if (position) search.offer(this.vectorOf(gram.nearestPlane(position.lambda, rows.length), gram));
    else for (const row of norm.isEuclidean ? rows.slice(0, 3) : rows) search.offer(row);
    const outside = position ? ceilDiv(position.outside, d[rows.length]) : 0n;
    const least = position ? outside : rows.map((_, k) => ceilDiv(d[k + 1], d[k])).reduce(min);
    incumbent.raise(norm.leastValue(least, dimension));
    const radiusBits = log2(norm.enclosingSquare(incumbent.best?.value ?? 0n, dimension) - outside) / 2;
    this.walkSteps = NODE_STEPS * expectedNodes(gram.profile(), radiusBits) || 0;
    const usual = usualRadiusBits(rows.length, norm.p, log2(d[rows.length]) / 2);
    return incumbent.proved ? -Infinity : Math.min(radiusBits, usual + 0.1);
  }

  reduced(): Gram {
    const { spacing, run } = this.search;
    this.reducer ??= new Reducer(
      spacing === 1n ? this.basis() : this.basis().map((row) => row.map((x) => x * spacing)),
      run,
    );
    return this.reducer.reduced((gram) => this.harvest(gram));
  }

  /** Every lattice vector of at most the value `limit()`, and a few more. A shortest vector comes with one sign. */
  *vectors(limit: () => bigint): Generator<bigint[]> {
    const { norm, dimension, target, run } = this.search;
    const gram = this.reduced();
    let known = { value: -1n, square: -1n };
    const gauge: Gauge = {
      radiusSquare() {
        const value = limit();
        if (value !== known.value) known = { value, square: norm.enclosingSquare(value, dimension) };
        return known.square;
      },
      shape: norm.isEuclidean
        ? undefined
        : { kind: norm.isMax ? "cube" : "power", p: norm.p, boundBits: () => norm.lengthBits(limit()) },
    };
    const steps = entryBits(gram.rows) * dimension;
    for (const coefficients of walkBall({ gram, gauge, target }, run)) {
      run.spend(steps);
      yield this.vectorOf(coefficients, gram);
    }
  }

  /** A second way to the same proof, for a target so far off that the ball is a poor fit; if the norm has one. */
  get fitted(): (() => void) | undefined {
    const { search } = this;
    const { target, norm, spacing, incumbent } = search;
    if (!target || norm.isFractional || norm.isEuclidean) return undefined;
    let linear: { search(): void } | undefined;
    return () => {
      const gram = this.reduced();
      if (norm.isMax || norm.p === 1) {
        linear ??= linearSearch(search, target, gram, (coefficients) =>
          search.offer(this.vectorOf(coefficients, gram)),
        );
        linear.search();
      } else {
        tangentSearch(search, gram.rows, negated(target), (gaps) =>
          search.offer(gaps.map((gap, i) => (gap + target[i]) / spacing)),
        );
      }
      incumbent.close();
    };
  }

  prove(): void {
    const { search } = this;
    const { incumbent } = search;
    const limit = (): bigint => (incumbent.proved ? -1n : (incumbent.best?.value ?? 0n) - 1n);
    for (const vector of this.vectors(limit)) search.offer(vector);
    incumbent.close();
  }
}
