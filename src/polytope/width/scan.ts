// The scan of the `cones` method: the points f of a parallelepiped for which some u, with each uᵢ equal to fᵢ or fᵢ − 1,
// may have a small range of uᵢ · weights[i]. Coordinates count in units of 1/exponent.
//
// Residues are exact in doubles. Products with the weights are rounded, so the bound is widened, and whoever sees a
// point measures it exactly.
import { compare, max, ratio } from "../../exact/integer.ts";
import { exactly } from "../../exact/machine.ts";
import { combine, type Row, type Rows, range } from "../../matrix/basics.ts";
import type { Run } from "../../run/run.ts";
import type { Task } from "../../run/share.ts";
import { POINT_STEPS } from "./estimates.ts";

/** Points are scanned in blocks of this many, so that start + k · step is exact in a double for δ up to 2⁴⁰. */
const BLOCK = 4096;
const PIECE = 128 * BLOCK;

/** The group of the points, whose first modulus is its exponent, and falling weights. */
export interface WeightedGroup {
  readonly moduli: Row;
  /** Each is scaled to the exponent. */
  readonly generators: Rows;
  readonly weights: Row;
  /** Only one of each ±f need be seen. */
  readonly halved: boolean;
}

/**
 * The first k from `from` up to `to` at which the point start + k · step may be at most `bound` wide, or `to`.
 * A coordinate that is too far down, given how far up others must go, has to go up, and the other way round.
 */
function scan(
  start: Float64Array,
  step: Float64Array,
  weights: Float64Array,
  order: number,
  bound: number,
  from: number,
  to: number,
): number {
  const inverse = 1 / order;
  for (let k = from; k < to; k++) {
    let up = 0;
    let down = 0;
    let i = 0;
    for (; i < start.length; i++) {
      const sum = start[i] + k * step[i];
      let residue = sum - Math.floor(sum * inverse) * order;
      if (residue < 0) residue += order;
      else if (residue >= order) residue -= order;
      const above = residue * weights[i];
      const below = (order - residue) * weights[i];
      if (below + up > bound) {
        if (above + down > bound) break;
        if (above > up) up = above;
      } else if (above + down > bound && below > down) down = below;
    }
    if (i === start.length) return k;
  }
  return to;
}

export class Scanner {
  /** A line is the points with given multiples of all generators but the first. A piece is some lines, or part of one. */
  readonly pieces: number;
  private readonly group: WeightedGroup;
  private readonly moduli: number[];
  private readonly order: number;
  private readonly length: number;
  private readonly lines: number;
  private readonly linesInPiece: number;
  private readonly piecesInLine: number;
  private readonly generators: Float64Array[];
  private readonly roughWeights: Float64Array;
  private readonly run: Run;

  constructor(group: WeightedGroup, run: Run) {
    const { moduli, generators, weights, halved } = group;
    this.group = group;
    this.moduli = moduli.map(exactly);
    this.order = this.moduli[0];
    this.length = halved ? Math.floor(this.order / 2) + 1 : this.order;
    this.lines = this.moduli.slice(1).reduce((product, modulus) => product * modulus, 1);
    this.linesInPiece = Math.ceil(PIECE / (this.length + BLOCK / 64));
    this.piecesInLine = Math.ceil(this.length / PIECE);
    this.pieces = Math.ceil(this.lines / this.linesInPiece) * this.piecesInLine;
    this.generators = generators.map((row) => Float64Array.from(row, exactly));
    // Capping a weight makes a point look narrower, which is safe.
    this.roughWeights = Float64Array.from(weights, (weight) => Math.min(1e200, this.rough(weight)));
    this.run = run;
  }

  private rough(length: bigint): number {
    return ratio(length, this.group.weights[this.group.weights.length - 1]);
  }

  /** Exact for up to a block's number of times. */
  private plus(point: Float64Array, times: number, generator: Float64Array): Float64Array {
    return point.map((x, i) => (x + times * generator[i]) % this.order);
  }

  /** The digits of a line's number, lowest first, are its multiples of the later generators. */
  private pointAt(line: number, place: number): Float64Array {
    const { moduli, generators } = this.group;
    let rest = BigInt(line);
    const digits = moduli.slice(1).map((modulus) => {
      const digit = rest % modulus;
      rest /= modulus;
      return digit;
    });
    return Float64Array.from(combine([BigInt(place), ...digits], generators, this.run), (x) => exactly(x % moduli[0]));
  }

  /** The same place on the next line. A digit that wraps has added its generator's whole order, which is 0. */
  private onNextLine(point: Float64Array, line: number): Float64Array {
    let next = point;
    for (let k = 1, rest = line + 1; k < this.moduli.length; rest /= this.moduli[k++]) {
      next = this.plus(next, 1, this.generators[k]);
      if (rest % this.moduli[k] !== 0) break;
    }
    return next;
  }

  /** Calls `see` on each point of the piece that may be at most `width()` wide. */
  eachPoint(piece: number, width: () => bigint, see: (f: bigint[]) => void): void {
    const { order, roughWeights, run } = this;
    const [step] = this.generators;
    // The slack is far above the relative errors of a ratio, a product and a sum.
    const roughBound = (): number => this.rough(width()) * (1 + 1e-12);
    const firstLine = Math.floor(piece / this.piecesInLine) * this.linesInPiece;
    const from = (piece % this.piecesInLine) * PIECE;
    const to = Math.min(this.length, from + PIECE);
    let bound = roughBound();
    const endLine = Math.min(this.lines, firstLine + this.linesInPiece);
    for (
      let line = firstLine, first = this.pointAt(line, from);
      line < endLine;
      first = this.onNextLine(first, line++)
    ) {
      let start = first;
      for (let done = from; done < to; done += BLOCK) {
        const length = Math.min(BLOCK, to - done);
        for (
          let k = scan(start, step, roughWeights, order, bound, 0, length);
          k < length;
          k = scan(start, step, roughWeights, order, bound, k + 1, length)
        ) {
          run.spend(600 * step.length);
          see(Array.from(this.plus(start, k, step), BigInt));
          bound = roughBound();
        }
        run.spend(POINT_STEPS * length + 20 * step.length);
        if (done + BLOCK < to) start = this.plus(start, BLOCK, step);
      }
    }
  }
}

/** A width, and the u that has it unless it is only the one to beat. */
export interface Narrow {
  readonly width: bigint;
  readonly u?: Row;
  readonly piece: number;
}

/** The narrowest u for a nonzero point: the coordinates that would reach highest go down. */
function narrowestAt(f: Row, { moduli: [exponent], weights }: WeightedGroup): { width: bigint; u: bigint[] } {
  const above = f.map((x, i) => x * weights[i]);
  const order = range(f.length)
    .filter((i) => f[i] !== 0n)
    .sort((a, b) => compare(above[b], above[a]));
  let best = { width: above[order[0]], lowered: 0 };
  let down = 0n;
  order.forEach((i, k) => {
    down = max(down, (exponent - f[i]) * weights[i]);
    const width = down + (above[order[k + 1]] ?? 0n);
    if (width < best.width) best = { width, lowered: k + 1 };
  });
  const u = [...f];
  for (const i of order.slice(0, best.lowered)) u[i] -= exponent;
  return { width: best.width, u };
}

export const scanTask: Task<WeightedGroup, Narrow> = {
  name: "width cones",
  open(group, run) {
    const scanner = new Scanner(group, run);
    return {
      piece(piece, known) {
        let best = known;
        const see = (f: Row): void => {
          const found = f.some((x) => x !== 0n) && narrowestAt(f, group);
          if (found && found.width < best.width) best = { ...found, piece };
        };
        scanner.eachPoint(piece, () => best.width - 1n, see);
        return best;
      },
    };
  },
  merge: (a, b) => ((compare(a.width, b.width) || a.piece - b.piece) <= 0 ? a : b),
};
