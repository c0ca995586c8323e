// Gram–Schmidt data in integers, and LLL on them (de Weger's integral form). With d[k] the Gram determinant of the
// first k rows, ‖b*ₖ‖² = d[k+1]/d[k] and μᵢⱼ = lambda[i][j]/d[j+1]. Nothing here is rounded.
import { abs, bitLength, log2, productSteps, roundDiv } from "../exact/integer.ts";
import { addMultiple, dot, entryBits, entryBytes, type Row, type Rows, zeros } from "../matrix/basics.ts";
import type { Run } from "../run/run.ts";

/** A vector against the first k rows: lambda[j]/d[j+1] is its part along b*ⱼ, and outside/d[k] the rest, squared. */
export interface Position {
  readonly lambda: bigint[];
  readonly outside: bigint;
}

/** An inner product, as row ↦ row · G for its positive definite matrix G. */
export type Form = (row: Row) => Row;
/** The factor in Lovász's condition, as a numerator and a denominator. */
export type Delta = readonly [bigint, bigint];

/** The data of fixed rows. Only `reducing` moves rows, on a copy of its own and before anyone sees them. */
export class Gram {
  private readonly basis: bigint[][];
  private readonly minors: bigint[] = [1n];
  private readonly products: bigint[][] = [];
  private readonly form: Form | undefined;
  private readonly run: Run;
  /** The cost of one product, which grows with the determinants. */
  private steps: number;

  private constructor(rows: Rows, run: Run, form: Form | undefined) {
    this.basis = rows.map((row) => [...row]);
    this.form = form;
    this.run = run;
    this.steps = productSteps(entryBits(rows));
  }

  /** The data of independent rows as they are. */
  static of(rows: Rows, run: Run): Gram {
    const gram = new Gram(rows, run, undefined);
    for (const row of rows) gram.append(row);
    return gram;
  }

  /** The data of a reduced basis of the lattice of independent rows. Columns past `form`'s are only carried along. */
  static reducing(rows: Rows, delta: Delta, run: Run, form?: Form): Gram {
    const gram = new Gram(rows, run, form);
    for (let k = 0; k < rows.length; ) {
      if (k === gram.products.length) gram.append(gram.basis[k]);
      if (k > 0) gram.sizeReduce(k, k - 1);
      if (k > 0 && gram.violatesLovasz(k, delta)) gram.swap(k--);
      else {
        for (let j = k - 2; j >= 0; j--) gram.sizeReduce(k, j);
        k++;
      }
    }
    return gram;
  }

  get rows(): Rows {
    return this.basis;
  }

  get d(): Row {
    return this.minors;
  }

  get lambda(): Rows {
    return this.products;
  }

  /** log₂ ‖b*ₖ‖ for each k. */
  profile(): number[] {
    return this.rows.map((_, k) => (log2(this.d[k + 1]) - log2(this.d[k])) / 2);
  }

  /** Where a vector lies against all the rows taken in so far. */
  locate(vector: Row): Position {
    const { d, rows } = this;
    const lambda: bigint[] = [];
    const count = this.lambda.length;
    const weighted = this.form?.(vector) ?? vector;
    for (let j = 0; j <= count; j++) {
      const other = j < count ? this.lambda[j] : lambda;
      let product = dot(weighted, j < count ? rows[j] : vector);
      for (let i = 0; i < j; i++) product = (d[i + 1] * product - lambda[i] * other[i]) / d[i];
      lambda.push(product);
      this.run.spend((vector.length / 2 + 2 * j) * this.steps);
    }
    return { outside: lambda.pop() as bigint, lambda };
  }

  /** Subtracts x times row k from a position. */
  subtract(lambda: bigint[], k: number, x: bigint): void {
    addMultiple(lambda, this.lambda[k], -x);
    lambda[k] -= x * this.d[k + 1];
    this.run.spend((k + 2) * this.steps);
  }

  /** Subtracts Babai's nearest-plane point on the first `levels` rows from a position, and gives its coefficients. */
  nearestPlane(lambda: bigint[], levels: number): bigint[] {
    const coefficients = zeros(levels);
    for (let k = levels - 1; k >= 0; k--) {
      coefficients[k] = roundDiv(lambda[k], this.d[k + 1]);
      if (coefficients[k] !== 0n) this.subtract(lambda, k, coefficients[k]);
    }
    return coefficients;
  }

  /** The integer vectors d[k] · b*ₖ. */
  scaledStars(): Rows {
    const stars: Row[] = [];
    this.run.need(entryBytes(this.rows.length * this.rows[0].length, bitLength(this.d[this.rows.length])));
    for (const [k, row] of this.rows.entries()) {
      let star = row;
      for (let j = 0; j < k; j++) {
        star = star.map((x, i) => (this.d[j + 1] * x - this.lambda[k][j] * stars[j][i]) / this.d[j]);
        this.run.spend(3 * row.length * this.steps);
      }
      stars.push(star);
    }
    return stars;
  }

  private append(row: Row): void {
    const { lambda, outside } = this.locate(row);
    const bits = bitLength(outside);
    this.run.need(entryBytes(lambda.length ** 2 / 2, bits));
    this.products.push(lambda);
    this.minors.push(outside);
    this.steps = Math.max(this.steps, productSteps(bits));
  }

  private sizeReduce(k: number, j: number): void {
    if (2n * abs(this.lambda[k][j]) <= this.d[j + 1]) return;
    const quotient = roundDiv(this.lambda[k][j], this.d[j + 1]);
    addMultiple(this.basis[k], this.rows[j], -quotient);
    this.subtract(this.products[k], j, quotient);
    this.run.spend(40 * this.rows[k].length);
  }

  private violatesLovasz(k: number, [top, bottom]: Delta): boolean {
    const { d } = this;
    this.run.spend(4 * this.steps);
    return bottom * (d[k + 1] * d[k - 1] + this.lambda[k][k - 1] ** 2n) < top * d[k] * d[k];
  }

  private swap(k: number): void {
    const { minors: d, products: lambda, basis: rows } = this;
    const between = lambda[k].pop() as bigint;
    [rows[k - 1], rows[k], lambda[k - 1], lambda[k]] = [rows[k], rows[k - 1], lambda[k], lambda[k - 1]];
    lambda[k].push(between);
    const middle = (d[k - 1] * d[k + 1] + between * between) / d[k];
    for (let i = k + 1; i < lambda.length; i++) {
      const old = lambda[i][k];
      lambda[i][k] = (d[k + 1] * lambda[i][k - 1] - between * old) / d[k];
      lambda[i][k - 1] = (middle * old + between * lambda[i][k]) / d[k + 1];
    }
    d[k] = middle;
    this.run.spend(6 * (lambda.length - k + 1) * this.steps);
  }
}
