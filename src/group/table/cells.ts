// A group small enough to tabulate. Its elements are the cells 0 … size − 1, in mixed radix with the largest factor
// innermost. Adding one element to all of them then moves long contiguous runs, which is what the kernels want.
import { exactly, nearest } from "../../exact/machine.ts";
import type { Row } from "../../matrix/basics.ts";
import type { System } from "../find.ts";

/** Runs are cut to this length, so that limits are checked often enough. */
const LONGEST_RUN = 2 ** 22;

export class Cells {
  /** Exact for any group that fits in memory. A larger one has only its sizes, for estimates. */
  readonly size: number;
  /** The number of cosets of the innermost factor. */
  readonly rings: number;
  /** The largest order of an element. */
  readonly exponent: number;
  private readonly moduli: readonly number[];

  /** Each modulus divides the one before. */
  constructor(moduli: readonly bigint[]) {
    this.moduli = moduli.length === 0 ? [1] : moduli.map(nearest);
    this.exponent = this.moduli[0];
    this.rings = this.moduli.slice(1).reduce((size, modulus) => size * modulus, 1);
    this.size = this.exponent * this.rings;
  }

  /** The cell of an image, whose residues are already reduced. */
  of(image: Row): number {
    return image.reduceRight((cell, residue, i) => cell * this.moduli[i] + exactly(residue), 0);
  }

  /** The cell of each unit vector. */
  ofColumns({ rows }: System, dimension: number): number[] {
    const cells = new Array<number>(dimension).fill(0);
    for (let i = rows.length - 1; i >= 0; i--) {
      for (let j = 0; j < dimension; j++) cells[j] = cells[j] * this.moduli[i] + exactly(rows[i][j]);
    }
    return cells;
  }

  add(a: number, b: number): number {
    if (this.moduli.length === 1) return a + b < this.size ? a + b : a + b - this.size;
    let sum = a + b;
    for (let i = 0, place = 1; i < this.moduli.length; i++) {
      const modulus = this.moduli[i];
      const restA = Math.floor(a / modulus);
      const restB = Math.floor(b / modulus);
      place *= modulus;
      if (a + b - (restA + restB) * modulus >= modulus) sum -= place;
      a = restA;
      b = restB;
    }
    return sum;
  }

  /** The element times a whole number of either sign. */
  times(cell: number, factor: number): number {
    let product = 0;
    for (let i = 0, place = 1; i < this.moduli.length; i++) {
      const modulus = this.moduli[i];
      const digit = cell % modulus;
      const plain = digit * factor;
      const rest = Number.isSafeInteger(plain)
        ? plain % modulus
        : exactly((BigInt(digit) * BigInt(factor)) % BigInt(modulus));
      product += place * (rest < 0 ? rest + modulus : rest);
      cell = (cell - digit) / modulus;
      place *= modulus;
    }
    return product;
  }

  /** Covers the map cell ↦ cell + shift by runs: `length` cells from `from` on go to those from `to` on. */
  eachRun(shift: number, move: (to: number, from: number, length: number) => void): void {
    const inner = this.moduli[0];
    const turn = shift % inner;
    const cover = (to: number, from: number, length: number): void => {
      for (let done = 0; done < length; done += LONGEST_RUN)
        move(to + done, from + done, Math.min(LONGEST_RUN, length - done));
    };
    const descend = (level: number, span: number, to: number, from: number): void => {
      if (level === 0) {
        cover(to + turn, from, inner - turn);
        cover(to, from + inner - turn, turn);
        return;
      }
      const modulus = this.moduli[level];
      const place = span / modulus;
      const digit = Math.floor(shift / place) % modulus;
      for (let i = 0; i < modulus; i++)
        descend(level - 1, place, to + ((i + digit) % modulus) * place, from + i * place);
    };
    descend(this.moduli.length - 1, this.size, 0, 0);
  }
}
