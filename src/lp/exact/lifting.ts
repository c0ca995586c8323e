// The exact solution of a sparse square system by Dixon's lifting: one factorisation modulo a prime p gives the
// solution's digits in base p, one solve a digit. From time to time fractions are fitted to the digits so far, and the
// first fit that satisfies the system is returned. So the work follows the length of the answer, not a bound on it.
import { abs, bitLength, mod, productSteps } from "../../exact/integer.ts";
import { exactly } from "../../exact/machine.ts";
import { PRIME_BITS } from "../../exact/primes.ts";
import { entryBytes, type Row, zeros } from "../../matrix/basics.ts";
import type { Run } from "../../run/run.ts";
import { ModularLu } from "./modular-lu.ts";

/** This many digits are gathered before they join the rest. */
const RECENT_DIGITS = 64;

export interface SparseRow {
  readonly columns: readonly number[];
  readonly values: readonly bigint[];
}

/** The numbers numerators[k]/denominator, with a positive denominator. */
export interface Fractions {
  readonly numerators: bigint[];
  readonly denominator: bigint;
}

export function sparseDot({ columns, values }: SparseRow, x: Row): bigint {
  let sum = 0n;
  for (let k = 0; k < columns.length; k++) if (x[columns[k]] !== 0n) sum += values[k] * x[columns[k]];
  return sum;
}

/** into −= factor · row. */
export function subtractRow(into: bigint[], { columns, values }: SparseRow, factor: bigint): void {
  if (factor === 0n) return;
  for (let k = 0; k < columns.length; k++) into[columns[k]] -= factor * values[k];
}

/** The least d > 0 for which d · value is at most `limit` in size modulo `modulus`, by Euclid's algorithm. */
function denominatorFor(value: bigint, modulus: bigint, limit: bigint, run: Run): bigint {
  const steps = 150 + bitLength(modulus) / 8;
  let [a, b, x, y] = [modulus, value, 0n, 1n];
  while (b > limit) {
    const quotient = a / b;
    [a, b, x, y] = [b, a - quotient * b, y, x - quotient * y];
    run.spend(steps);
  }
  return abs(y);
}

/** Fractions with a common denominator that have these residues, with all parts below the root of the modulus. */
function fractionsFor(residues: Row, modulus: bigint, run: Run): Fractions | undefined {
  const bits = bitLength(modulus);
  const limit = 1n << BigInt((bits >> 1) - 1);
  const steps = 3 * productSteps(bits);
  const centred = (x: bigint): bigint => {
    const rest = x % modulus;
    run.spend(steps);
    return rest > limit ? rest - modulus : rest;
  };
  const numerators: bigint[] = [];
  let [denominator, settled] = [1n, 0];
  for (const residue of residues) {
    const numerator = residue === 0n ? 0n : centred(residue * denominator);
    numerators.push(numerator);
    if (numerator >= -limit) continue;
    denominator *= denominatorFor(numerator + modulus, modulus, limit, run);
    if (denominator > limit) return undefined;
    settled = numerators.length;
  }
  for (let k = 0; k < settled; k++) numerators[k] = centred(residues[k] * denominator);
  return { numerators, denominator };
}

export class SquareSystem {
  readonly lu: ModularLu;
  private readonly rows: readonly SparseRow[];
  private readonly entries: number;
  private readonly run: Run;

  constructor(rows: readonly SparseRow[], prime: number, run: Run) {
    const p = BigInt(prime);
    const residues = rows.map(({ columns, values }) => {
      const row = new Map<number, number>();
      for (let k = 0; k < columns.length; k++) {
        const residue = exactly(mod(values[k], p));
        if (residue !== 0) row.set(columns[k], residue);
      }
      run.spend(100 + 120 * columns.length);
      return row;
    });
    this.rows = rows;
    this.entries = rows.reduce((sum, row) => sum + row.columns.length, 0);
    this.lu = new ModularLu(residues, prime, run);
    this.run = run;
  }

  get isRegular(): boolean {
    return this.lu.pivotRows.length === this.rows.length;
  }

  /** side − matrix · x, or side − x · matrix. */
  private remainder(side: Row, x: Row, isLeft: boolean): bigint[] {
    if (!isLeft) return this.rows.map((row, i) => side[i] - sparseDot(row, x));
    const rest = [...side];
    for (let i = 0; i < x.length; i++) subtractRow(rest, this.rows[i], x[i]);
    return rest;
  }

  /** The x with matrix · x = side, or with x · matrix = side. The matrix is regular. */
  solve(side: Row, isLeft: boolean): Fractions {
    const { lu, run } = this;
    const size = side.length;
    const p = BigInt(lu.prime);
    const [residues, digits] = [new Float64Array(size), new Float64Array(size)];
    // The solution so far is sums + modulus · recent, so that a digit touches only short numbers.
    const [sums, recent] = [zeros(size), zeros(size)];
    let [rest, modulus, weight] = [side, 1n, 1n];
    for (let count = 1, nextFit = 2; ; count++) {
      for (let i = 0; i < size; i++) residues[i] = rest[i] === 0n ? 0 : exactly(mod(rest[i], p));
      if (isLeft) lu.solveLeft(residues, digits);
      else lu.solve(residues, digits);
      const whole = zeros(size);
      for (let i = 0; i < size; i++) {
        if (digits[i] === 0) continue;
        whole[i] = BigInt(digits[i]);
        recent[i] += whole[i] * weight;
      }
      weight *= p;
      rest = this.remainder(rest, whole, isLeft).map((x) => x / p);
      run.spend(lu.steps + 40 * this.entries + 250 * size);
      const isWhole = rest.every((x) => x === 0n);
      if (!isWhole && count < nextFit && count % RECENT_DIGITS !== 0) continue;
      for (let i = 0; i < size; i++) sums[i] += recent[i] * modulus;
      run.spend((50 + 10 * count) * size);
      recent.fill(0n);
      [modulus, weight] = [modulus * weight, 1n];
      if (isWhole) return { numerators: sums, denominator: 1n };
      if (count < nextFit) continue;
      nextFit = Math.ceil(1.4 * count);
      run.need(3 * entryBytes(size, PRIME_BITS * nextFit));
      const found = fractionsFor(sums, modulus, run);
      if (!found) continue;
      const scaled = side.map((x) => x * found.denominator);
      if (this.remainder(scaled, found.numerators, isLeft).every((x) => x === 0n)) return found;
    }
  }
}
