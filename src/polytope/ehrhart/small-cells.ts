// The cells of cell.ts for triangulations into very many small simplices, on integers held in doubles.
//
// Column operations make the rays a lower triangle L. The boxes 0 ≤ kⱼ < |Lⱼⱼ| then hold one vector of each class, and
// back substitution gives its coordinates. Every product and sum is checked to stay below 2⁵², so each is exact.
import { nearest } from "../../exact/machine.ts";
import type { Row, Rows } from "../../matrix/basics.ts";
import type { Run } from "../../run/run.ts";
import type { Cell } from "./cell.ts";

const LARGEST = 2 ** 52;

export class SmallCells {
  private readonly n: number;
  /** The rays, and last the generic point. */
  private readonly given: Float64Array;
  /** Column j starts at j · (n + 1). It has a simplex's rays and then the generic point. */
  private readonly matrix: Float64Array;
  private readonly isExact: boolean;
  private readonly run: Run;

  constructor(rays: Rows, inside: Row, run: Run) {
    this.n = inside.length;
    run.need(8 * this.n * (rays.length + this.n + 2));
    run.spend(50 * this.n * rays.length);
    this.given = Float64Array.from([...rays, inside].flat(), nearest);
    this.matrix = new Float64Array(this.n * (this.n + 1));
    this.isExact = this.given.every((x) => Math.abs(x) < LARGEST);
    this.run = run;
  }

  /** Takes from column `to` the multiple of column `from` that leaves the least in row k. Says whether it was exact. */
  private reduce(k: number, from: number, to: number): boolean {
    const { matrix, n } = this;
    const times = Math.round(matrix[to + k] / matrix[from + k]);
    let size = 0;
    for (let i = k; i <= n; i++) {
      const product = times * matrix[from + i];
      matrix[to + i] -= product;
      size += Math.abs(product) + Math.abs(matrix[to + i]);
    }
    this.run.steps += 20 + 2 * (n - k);
    return size < LARGEST;
  }

  /** The start of the column, from k on, with the least nonzero entry in row k. */
  private pivotIn(k: number): number {
    const { matrix, n } = this;
    let best = 0;
    let least = Infinity;
    for (let at = k * (n + 1); at < matrix.length && least > 1; at += n + 1) {
      const size = Math.abs(matrix[at + k]);
      if (size === 0 || size >= least) continue;
      best = at;
      least = size;
    }
    return best;
  }

  /** The simplex's volume, or nothing if the numbers grow. */
  volumeOf(simplex: readonly number[]): number | undefined {
    const { matrix, given, n } = this;
    if (!this.isExact) return undefined;
    this.run.spend(200 + 5 * n * n);
    for (let i = 0; i <= n; i++) {
      const start = i < n ? simplex[i] * n : given.length - n;
      for (let j = 0; j < n; j++) matrix[j * (n + 1) + i] = given[start + j];
    }
    let volume = 1;
    for (let k = 0; k < n; k++) {
      const own = k * (n + 1);
      for (let isClear = false; !isClear; ) {
        const pivot = this.pivotIn(k);
        for (let i = k; i <= n && pivot !== own; i++) {
          const kept = matrix[own + i];
          matrix[own + i] = matrix[pivot + i];
          matrix[pivot + i] = kept;
        }
        isClear = true;
        for (let other = own + n + 1; other < matrix.length; other += n + 1) {
          if (matrix[other + k] !== 0 && !this.reduce(k, own, other)) return undefined;
          isClear &&= matrix[other + k] === 0;
        }
      }
      volume *= Math.abs(matrix[own + k]);
    }
    return volume < LARGEST ? volume : undefined;
  }

  /** The t with t · L = volume · (unit vector `unit`), or with the generic point in its place if `unit` is n. */
  private solve(unit: number, volume: number): number[] | undefined {
    const { matrix, n } = this;
    const t = new Array<number>(n).fill(0);
    for (let j = Math.min(unit, n - 1); j >= 0; j--) {
      const column = j * (n + 1);
      let sum = volume * (unit === n ? matrix[column + n] : j === unit ? 1 : 0);
      let size = Math.abs(sum);
      for (let k = j + 1; k < n; k++) {
        const product = t[k] * matrix[column + k];
        sum -= product;
        size += Math.abs(product);
      }
      if (size >= LARGEST) return undefined;
      t[j] = sum / matrix[column + j];
    }
    this.run.steps += 100 + n * n;
    return t;
  }

  /** Nothing if the numbers grow, or if the generic point lies on a facet's hyperplane. */
  cellOf(simplex: readonly number[]): Cell | undefined {
    const { matrix, n } = this;
    const modulus = this.volumeOf(simplex);
    const weights = modulus && this.solve(n, modulus);
    if (!weights || weights.includes(0)) return undefined;
    const orders: number[] = [];
    const generators: number[][] = [];
    for (let j = n - 1; j >= 0; j--) {
      const order = Math.abs(matrix[j * (n + 2)]);
      if (order === 1) continue;
      const generator = this.solve(j, modulus);
      if (!generator) return undefined;
      orders.push(order);
      generators.push(generator.map((x) => ((x % modulus) + modulus) % modulus));
    }
    return { modulus, orders, generators, open: weights.map((x) => x < 0) };
  }
}
