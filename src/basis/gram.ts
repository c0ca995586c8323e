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

export class Gram {
  readonly rows: bigint[][];
  readonly d: bigint[] = [1n];
  readonly lambda: bigint[][] = [];
  private readonly weights: Row | undefined;
  private readonly form: Rows | undefined;
  private readonly run: Run;
  /** The cost of one product, which grows with the determinants. */
  private steps: number;

  /**
   * LLL-reduces the independent rows in place, for the product Σ weights[i] · xᵢyᵢ if there are weights. If that is
   * interrupted, they still span the same lattice.
   */
  constructor(rows: bigint[][], run: Run, weights?: Row, form?: Rows) {
    this.form = form;
    this.rows = rows;
    this.weights = weights;
    this.run = run;
    this.steps = productSteps(entryBits(rows));
    for (let k = 0; k < rows.length; ) {
      if (k === this.lambda.length) this.append(rows[k]);
      if (k > 0) this.sizeReduce(k, k - 1);
      if (k > 0 && this.violatesLovasz(k)) this.swap(k--);
      else {
        for (let j = k - 2; j >= 0; j--) this.sizeReduce(k, j);
        k++;
      }
    }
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
    const weighted =
      this.form?.map((row) => dot(row, vector)) ?? this.weights?.map((weight, i) => weight * vector[i]) ?? vector;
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
    this.lambda.push(lambda);
    this.d.push(outside);
    this.steps = Math.max(this.steps, productSteps(bits));
  }

  private sizeReduce(k: number, j: number): void {
    if (2n * abs(this.lambda[k][j]) <= this.d[j + 1]) return;
    const quotient = roundDiv(this.lambda[k][j], this.d[j + 1]);
    addMultiple(this.rows[k], this.rows[j], -quotient);
    this.subtract(this.lambda[k], j, quotient);
    this.run.spend(40 * this.rows[k].length);
  }

  /** Lovász's condition with δ = 7/8, which rows reduced in floating point with δ = 0.99 pass at once. */
  private violatesLovasz(k: number): boolean {
    const { d } = this;
    return 8n * (d[k + 1] * d[k - 1] + this.lambda[k][k - 1] ** 2n) < 7n * d[k] * d[k];
  }

  private swap(k: number): void {
    const { d, lambda, rows } = this;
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
