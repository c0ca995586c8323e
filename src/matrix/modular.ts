// Linear algebra modulo primes, on the kernels. By Cramer's rule det A and det A · A⁻¹ · sides are minors, so primes
// whose product passes twice Hadamard's bound determine them. Each prime costs O(n³) operations on doubles.

import { log2 } from "../exact/integer.ts";
import { exactly, nearest } from "../exact/machine.ts";
import { nthPrime, PRIME_BITS, PRIME_COUNT } from "../exact/primes.ts";
import type { Run } from "../run/run.ts";
import { type Workspace, withWorkspace } from "../wasm/workspace.ts";
import type { Profile, Solution } from "./bareiss.ts";
import { entryBytes, type Row, type Rows, range } from "./basics.ts";
import { Remainders } from "./remainders.ts";

/** A matrix in a workspace, ready to be taken modulo one prime after another. */
class Residues {
  readonly entries: Float64Array;
  readonly order: Float64Array;
  readonly pivots: Float64Array;
  readonly width: number;
  private readonly height: number;
  private readonly source: Float64Array;
  /** The entries too large for a double. */
  private readonly large: { place: number; value: bigint; bits: number }[] = [];
  private readonly space: Workspace;
  private readonly run: Run;

  static bytes(height: number, width: number): number {
    return 16 * (height * width + height + 1);
  }

  constructor(matrix: Rows, sides: Rows, space: Workspace, run: Run) {
    this.space = space;
    this.run = run;
    this.height = matrix.length;
    this.width = matrix[0].length + (sides[0]?.length ?? 0);
    this.source = space.array(Float64Array, this.height * this.width);
    this.entries = space.array(Float64Array, this.height * this.width);
    this.order = space.array(Float64Array, this.height);
    this.pivots = space.array(Float64Array, this.height + 1);
    for (let i = 0; i < this.height; i++) {
      this.load(matrix[i], i * this.width);
      this.load(sides[i] ?? [], i * this.width + matrix[i].length);
      run.spend(20 * this.width);
    }
  }

  private load(row: Row, start: number): void {
    this.source.fill(0, start, start + row.length);
    for (let j = 0; j < row.length; j++) {
      if (row[j] === 0n) continue;
      const value = nearest(row[j]);
      if (Math.abs(value) < 2 ** 52) this.source[start + j] = value;
      else this.large.push({ place: start + j, value: row[j], bits: log2(row[j]) });
    }
  }

  /** log₂ of a bound on every n × n minor that takes at most one column from the sides. */
  hadamardBits(): number {
    const { height, width, source } = this;
    const rowSquares = new Float64Array(height);
    const columnSquares = new Float64Array(width);
    for (let i = 0; i < height; i++) {
      for (let j = 0; j < width; j++) {
        const square = source[i * width + j] ** 2;
        rowSquares[i] += square;
        columnSquares[j] += square;
      }
    }
    const [rows, columns] = [rowSquares, columnSquares].map((sums) => sums.map((sum) => Math.log2(Math.max(1, sum))));
    const logSum = (a: number, b: number): number => Math.max(a, b) + Math.log2(1 + 2 ** -Math.abs(a - b));
    for (const { place, bits } of this.large) {
      rows[Math.floor(place / width)] = logSum(rows[Math.floor(place / width)], 2 * bits);
      columns[place % width] = logSum(columns[place % width], 2 * bits);
    }
    const total = (logs: Float64Array): number => logs.reduce((sum, x) => sum + x, 0);
    const widestSide = columns.subarray(height).reduce((a, b) => Math.max(a, b), 0);
    return (Math.min(total(rows), total(columns.subarray(0, height)) + widestSide) / 2) * (1 + 1e-9) + 0.01;
  }

  /** Eliminates the first `columns` columns modulo the prime. Gives the rank, and the product of the pivots. */
  eliminate(columns: number, prime: number): { rank: number; product: number } {
    const { entries, order, pivots, height, width } = this;
    const { kernels } = this.space;
    kernels.reduceAll(entries.byteOffset, this.source.byteOffset, 1, entries.length, prime);
    const modulus = BigInt(prime);
    for (const { place, value, bits } of this.large) {
      const rest = exactly(value % modulus);
      entries[place] = rest - prime * Math.round(rest / prime);
      this.run.spend(50 + bits / 8);
    }
    for (let i = 0; i < height; i++) order[i] = i;
    const product = kernels.eliminate(
      entries.byteOffset,
      height,
      width,
      columns,
      prime,
      order.byteOffset,
      pivots.byteOffset,
    );
    return { rank: pivots.indexOf(-1), product };
  }

  /** The determinant, then A⁻¹ · sides row by row, times the determinant if `scaled`. Nothing if singular. */
  solve(prime: number, scaled: boolean): Float64Array | undefined {
    const { entries, height, width } = this;
    const { rank, product } = this.eliminate(height, prime);
    if (rank < height) return undefined;
    this.space.kernels.backSubstitute(entries.byteOffset, height, width, prime);
    const residues = new Float64Array(1 + height * (width - height));
    const factor = scaled ? product : 1;
    residues[0] = scaled ? product : 0;
    for (let i = 0, next = 1; i < height; i++) {
      for (let j = height; j < width; j++) residues[next++] = factor * entries[i * width + j];
    }
    return residues;
  }
}

function withResidues<T>(matrix: Rows, sides: Rows, run: Run, work: (residues: Residues) => T): T {
  const bytes = Residues.bytes(matrix.length, matrix[0].length + (sides[0]?.length ?? 0));
  return withWorkspace(bytes, run, (space) => work(new Residues(matrix, sides, space, run)));
}

/** The profile modulo the prime of this index. Its minor is surely nonzero, but a few primes miss some of the rank. */
export function modularProfile(matrix: Rows, primeIndex: number, run: Run): Profile {
  return withResidues(matrix, [], run, (residues) => {
    const { rank } = residues.eliminate(residues.width, nthPrime(primeIndex));
    return { rows: [...residues.order.subarray(0, rank)], columns: [...residues.pivots.subarray(0, rank)] };
  });
}

/** Remainders of the solution, until their product passes the bound or `settled` accepts numbers that have stopped changing. */
function remainderSolve(
  matrix: Rows,
  sides: Rows,
  run: Run,
  settled?: (values: bigint[]) => boolean,
): bigint[] | undefined {
  return withResidues(matrix, sides, run, (residues) => {
    const bits = residues.hadamardBits() + 1;
    run.need(2 * bits < PRIME_BITS * PRIME_COUNT ? entryBytes(matrix.length * sides[0].length, 2.5 * bits) : Infinity);
    const remainders = new Remainders();
    let singularBits = 0;
    for (let index = 0; remainders.bits <= bits; index++) {
      const prime = nthPrime(index);
      const solution = residues.solve(prime, !settled);
      if (!solution) {
        singularBits += PRIME_BITS;
        if (singularBits > bits) return undefined;
      } else if (!remainders.add(solution, prime, run) && settled) {
        const values = remainders.values(run);
        if (settled(values)) return values;
      }
    }
    return remainders.values(run);
  });
}

/** Solves for a square matrix; nothing if it is singular. */
export function modularSolve(matrix: Rows, sides: Rows, run: Run): Solution | undefined {
  const values = remainderSolve(matrix, sides, run);
  if (!values) return undefined;
  const [determinant, count] = [values[0], sides[0].length];
  const signed = determinant < 0n ? values.map((x) => -x) : values;
  return { determinant, scaled: range(matrix.length).map((i) => signed.slice(1 + i * count, 1 + (i + 1) * count)) };
}

/** A⁻¹ · sides, known to be whole. It takes only as many primes as the answer needs, so `holds` must confirm it. */
export function modularSolveWhole(
  matrix: Rows,
  sides: Rows,
  holds: (solution: bigint[][]) => boolean,
  run: Run,
): bigint[][] | undefined {
  const count = sides[0].length;
  const shape = (values: bigint[]): bigint[][] =>
    range(matrix.length).map((i) => values.slice(1 + i * count, 1 + (i + 1) * count));
  const values = remainderSolve(matrix, sides, run, (guess) => holds(shape(guess)));
  return values && shape(values);
}

/** Whether the determinant's remainders settle within this many bits, so that it is almost surely that small. A guide only. */
export function looksSmall(matrix: Rows, bits: number, run: Run): boolean {
  return withResidues(matrix, [], run, (residues) => {
    const remainders = new Remainders();
    for (let index = 0; remainders.bits <= bits + PRIME_BITS; index++) {
      const prime = nthPrime(index);
      if (!remainders.add(residues.solve(prime, true) ?? new Float64Array(1), prime, run)) return true;
    }
    return false;
  });
}
