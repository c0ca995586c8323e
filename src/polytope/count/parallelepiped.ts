// Lemmas 5 and 6: the integer points x = origin + t · basis with t in [0,1)ⁿ, for a rational basis.
//
// With F = U · basisᵀ in Hermite form, x is whole exactly when z = U · x = r + F · t is. Here r = U · origin; the paper
// applies the inverse map to the origin by mistake. From the last row up, each zᵢ then takes ⌊Fᵢᵢ⌋ or ⌈Fᵢᵢ⌉ values.
import { abs, bitLength, ceilDiv, floorDiv, log2, productSteps } from "../../exact/integer.ts";
import { commonDenominator, type Exact, scaled } from "../../exact/rational.ts";
import {
  combine,
  content,
  dot,
  identity,
  negated,
  type Row,
  type Rows,
  transpose,
  zeros,
} from "../../matrix/basics.ts";
import { hermite } from "../../matrix/hermite.ts";
import { solveRegular, solveScaled } from "../../matrix/solve.ts";
import { InputError, verify } from "../../run/errors.ts";
import type { Run } from "../../run/run.ts";
import type { Count, Form, Segment, Walk } from "./body.ts";
import { choicesOf } from "./estimates.ts";

export class Parallelepiped {
  /** The basis and origin times `denominator`. All t are kept times `volume`, their determinant. */
  private readonly basis: Rows;
  private readonly origin: Row;
  private readonly denominator: bigint;
  private readonly volume: bigint;
  private readonly form: Rows;
  private readonly offsets: Row;
  private readonly steps: number;
  private readonly run: Run;

  /** `place` names the basis in an error. */
  constructor(basis: readonly (readonly Exact[])[], origin: readonly Exact[], place: string, run: Run) {
    this.denominator = commonDenominator([...basis, origin], run);
    this.basis = basis.map((row) => scaled(row, this.denominator, run));
    this.origin = scaled(origin, this.denominator, run);
    const columns = transpose(this.basis, run);
    const solution = solveScaled(columns, transpose([this.origin], run), run);
    if (!solution) throw new InputError(`${place}: expected independent rows, got a singular matrix`);
    const [originWeights] = transpose(solution.scaled, run);
    this.volume = abs(solution.determinant);
    this.form = hermite(columns, run).form;
    this.offsets = this.form.map((row) => dot(row, originWeights));
    this.steps = (6 + basis.length / 4) * productSteps(bitLength(this.volume));
    this.run = run;
    run.facts.n = basis.length;
  }

  /** The first tᵢ, the step between its values and their number, given the later t. Earlier t must be 0. */
  private valuesAt(i: number, t: Row): { first: bigint; step: bigint; count: bigint } {
    const cell = this.denominator * this.volume;
    const pivot = this.form[i][i];
    const start = this.offsets[i] + dot(this.form[i], t);
    const z = ceilDiv(start, cell);
    this.run.spend(this.steps);
    return {
      first: (z * cell - start) / pivot,
      step: cell / pivot,
      count: ceilDiv(start + pivot * this.volume, cell) - z,
    };
  }

  /** Each choice of the t from `lowest` on. The array is reused. */
  private *choices(lowest: number): Generator<Row> {
    const n = this.basis.length;
    const t = zeros(n);
    const open: { step: bigint; left: bigint }[] = [];
    for (;;) {
      if (n - open.length === lowest) yield t;
      else {
        const { first, step, count } = this.valuesAt(n - open.length - 1, t);
        open.push({ step, left: count });
        t[n - open.length] = first - step;
      }
      while (open.at(-1)?.left === 0n) {
        t[n - open.length] = 0n;
        open.pop();
      }
      const level = open.at(-1);
      if (!level) return;
      level.left--;
      t[n - open.length] += level.step;
    }
  }

  /** The point at these t. */
  private pointAt(t: Row): bigint[] {
    const cell = this.denominator * this.volume;
    const point = combine(t, this.basis, this.run).map((x, j) => x + this.volume * this.origin[j]);
    verify(
      point.every((x) => x % cell === 0n) && t.every((x) => x >= 0n && x < this.volume),
      "the point is whole and inside",
    );
    return point.map((x) => x / cell);
  }

  *points(): Generator<bigint[]> {
    for (const t of this.choices(0)) yield this.pointAt(t);
  }

  /** The lines along the first row of the basis. */
  private *segments(): Generator<Segment> {
    const step = this.basis[0].map((x) => x / this.form[0][0]);
    for (const t of this.choices(1)) {
      const { first, count } = this.valuesAt(0, t);
      const start = t.with(0, first);
      if (count > 0n) yield { count, interior: 0n, first: () => this.pointAt(start), step };
    }
  }

  /** log₂ of the number of values that each tᵢ takes, from the last down. */
  get widthBits(): number[] {
    return this.form.map((row, i) => log2(row[i]) - log2(this.denominator)).reverse();
  }

  /** The method `group`. A whole Fᵢᵢ gives the same count whatever comes later, so it needs no walk. */
  walk(): Walk {
    const pivots = this.form.map((row, i) => row[i]);
    const fractional = pivots.findIndex((pivot) => pivot % this.denominator !== 0n);
    const factor = pivots
      .slice(0, fractional < 0 ? undefined : fractional)
      .reduce((product, pivot) => product * (pivot / this.denominator), 1n);
    const lines = this.steps * choicesOf(this.widthBits.slice(0, -1));
    const hasNoGaps = pivots.every((pivot) => pivot >= this.denominator);
    return {
      steps: fractional < 0 ? 0 : this.steps * choicesOf(this.widthBits.slice(0, -fractional - 1)),
      counts: () => (fractional < 0 ? [{ count: factor, interior: 0n }] : this.countsFrom(fractional, factor)),
      listingSteps: (wanted) => (hasNoGaps ? Math.min(lines, this.steps * wanted) : lines),
      segments: () => this.segments(),
    };
  }

  private *countsFrom(level: number, factor: bigint): Generator<Count> {
    for (const t of this.choices(level + 1)) yield { count: factor * this.valuesAt(level, t).count, interior: 0n };
  }

  /** The same points by inequalities: 0 ≤ tᵢ < 1, and 0 < tᵢ for the interior. */
  asForm(wantsInterior: boolean): Form {
    const { run } = this;
    const { scaled: inverse } = solveRegular(this.basis, identity(this.basis.length, run), run);
    const [matrix, rhs, inner]: [Row[], bigint[], bigint[]] = [[], [], []];
    for (const column of transpose(inverse, run)) {
      // volume · tᵢ = factor · (normal · x) − start.
      const [common, start] = [content(column, run), dot(column, this.origin)];
      const [normal, factor] = [column.map((x) => x / common), common * this.denominator];
      const top = ceilDiv(start + this.volume, factor) - 1n;
      matrix.push(normal, negated(normal));
      rhs.push(top, -ceilDiv(start, factor));
      inner.push(top, -floorDiv(start, factor) - 1n);
    }
    return { matrix, rhs, inner: wantsInterior ? inner : undefined };
  }
}
