// The `enumeration` method for a lattice: reduce the basis, then walk the Euclidean ball around the norm's own.

import { type Gauge, walkBall } from "../../basis/ball.ts";
import type { Gram } from "../../basis/gram.ts";
import { enumerationSteps, Reducer, usualRadiusBits } from "../../basis/reduce.ts";
import { ceilDiv, log2, min } from "../../exact/integer.ts";
import { combine, entryBits, type Rows } from "../../matrix/basics.ts";
import type { Search } from "../search.ts";

export class Enumeration {
  private readonly search: Search;
  private reducer: Reducer | undefined;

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
    const usual = usualRadiusBits(rows.length, norm.p, log2(d[rows.length]) / 2);
    return incumbent.proved ? -Infinity : Math.min(radiusBits, usual + 0.1);
  }

  private reduced(): Gram {
    const { spacing, norm, run } = this.search;
    this.reducer ??= new Reducer(
      spacing === 1n ? this.search.basis() : this.search.basis().map((row) => row.map((x) => x * spacing)),
      run,
      norm.form,
    );
    return this.reducer.reduced((gram) => this.harvest(gram));
  }

  reducedRows(): Rows {
    const { spacing } = this.search;
    return this.reduced().rows.map((row) => row.map((x) => x / spacing));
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

  prove(): void {
    const { search } = this;
    const { incumbent } = search;
    const limit = (): bigint => (incumbent.proved ? -1n : (incumbent.best?.value ?? 0n) - 1n);
    for (const vector of this.vectors(limit)) search.offer(vector);
    incumbent.close();
  }
}
