// The extreme rays of a cone {z : rows · z ≥ 0}, by the double description method (Motzkin). With points (v, 1) as the
// rows the rays are their facets, and with facets as the rows the rays are their vertices.
//
// The rows come one at a time. Each removes the rays beyond it, and adds a ray between each of those and each adjacent
// ray that stays. Two rays are adjacent exactly when no third lies on all the rows that they share, so degenerate input
// needs no perturbation. All numbers are primitive integer vectors of minors.
import { compare, productSteps } from "../../exact/integer.ts";
import { dot, entryBits, entryBytes, identity, negated, primitive, type Row, type Rows } from "../../matrix/basics.ts";
import { verify } from "../../run/errors.ts";
import type { Run } from "../../run/run.ts";
import { add, type Bits, countShared, has, intersection, isSubset, noBits, sizeOf } from "./bits.ts";

export interface Ray {
  readonly vector: Row;
  /** The places in `Description.rows` of the rows on which it lies. */
  readonly tight: Bits;
}

export interface Description {
  readonly rays: readonly Ray[];
  /** The rows that cut the cone when they came. The others are redundant, and some of these may be. */
  readonly rows: Rows;
}

const RAY_BYTES = 160;

function lexicographic(a: Row, b: Row): number {
  const place = a.findIndex((x, j) => x !== b[j]);
  return place < 0 ? 0 : compare(a[place], b[place]);
}

class DoubleDescription implements Description {
  rays: Ray[] = [];
  readonly rows: Row[] = [];
  /** A basis of the lines in the cone. */
  lines: Row[];
  private readonly width: number;
  private readonly capacity: number;
  private readonly steps: number;
  private readonly rayBytes: number;
  private readonly run: Run;

  constructor(rows: Rows, run: Run) {
    const bits = entryBits(rows);
    this.width = rows[0].length;
    this.capacity = rows.length;
    this.lines = identity(this.width, run);
    this.steps = this.width * productSteps((bits * this.width) / 2);
    this.rayBytes = RAY_BYTES + entryBytes(this.width, bits * this.width) + rows.length / 4;
    this.run = run;
  }

  /** The vector between a, where the row is positive, and b at which it is 0. */
  private between(a: Row, atA: bigint, b: Row, atB: bigint): Row {
    if (atB === 0n) return b;
    this.run.spend(5 * this.steps);
    return primitive(
      b.map((x, j) => atA * x - atB * a[j]),
      this.run,
    );
  }

  private valuesOf(row: Row, vectors: Rows): bigint[] {
    return vectors.map((vector) => {
      this.run.spend(this.steps);
      return dot(row, vector);
    });
  }

  /** If the row cuts a line, half of that line becomes a ray. Says whether it did. */
  cutLine(row: Row): boolean {
    const values = this.valuesOf(row, this.lines);
    const k = values.findIndex((value) => value !== 0n);
    if (k < 0) return false;
    const [vector, value] = values[k] > 0n ? [this.lines[k], values[k]] : [negated(this.lines[k]), -values[k]];
    const tight = noBits(this.capacity);
    for (let i = 0; i < this.rows.length; i++) add(tight, i);
    this.lines = this.lines.flatMap((line, i) => (i === k ? [] : [this.between(vector, value, line, values[i])]));
    this.rays = this.rays.map((ray) => {
      add(ray.tight, this.rows.length);
      return { vector: this.between(vector, value, ray.vector, dot(row, ray.vector)), tight: ray.tight };
    });
    this.rays.push({ vector, tight });
    this.rows.push(row);
    return true;
  }

  /** The places of the rays that share enough rows with this one to be adjacent to it. */
  private near(ray: Ray, words: Int32Array): number[] {
    const found: number[] = [];
    const { length } = ray.tight;
    for (let k = 0; k < this.rays.length; k++) {
      if (countShared(ray.tight, words, k * length) >= this.width - 2) found.push(k);
    }
    this.run.spend(3 * words.length);
    return found;
  }

  /** For a cone with no line. */
  cut(row: Row): void {
    const { rays, run } = this;
    const values = this.valuesOf(
      row,
      rays.map(({ vector }) => vector),
    );
    if (values.every((value) => value >= 0n)) return;
    const { length } = rays[0].tight;
    const words = new Int32Array(rays.length * length);
    for (let k = 0; k < rays.length; k++) words.set(rays[k].tight, k * length);
    run.spend(rays.length * (30 + length));
    const next = rays.filter((_, k) => values[k] >= 0n);
    for (const [b, lost] of rays.entries()) {
      if (values[b] >= 0n) continue;
      // A ray on only width − 1 rows is on independent ones, so any width − 2 of them give an edge.
      const isSimple = sizeOf(lost.tight) === this.width - 1;
      const near = this.near(lost, words);
      for (const a of near) {
        if (values[a] <= 0n) continue;
        const tight = intersection(lost.tight, rays[a].tight);
        run.spend(60 + (isSimple ? 0 : 4 * near.length));
        if (!isSimple && near.some((k) => k !== a && k !== b && isSubset(tight, rays[k].tight))) continue;
        add(tight, this.rows.length);
        run.need((rays.length + next.length) * this.rayBytes);
        next.push({ vector: this.between(rays[a].vector, values[a], lost.vector, values[b]), tight });
      }
    }
    for (let k = 0; k < rays.length; k++) if (values[k] === 0n) add(rays[k].tight, this.rows.length);
    this.rays = next;
    this.rows.push(row);
  }
}

/** The rays within the space where the `equations` vanish. Together with those, the rows must have full rank. */
export function extremeRays(rows: Rows, equations: Rows, run: Run): Description {
  // In lexicographic order the cones on the way tend to stay small (Avis, Bremner and Seidel).
  const sorted = rows.toSorted((a, b) => {
    run.spend(60);
    return lexicographic(a, b);
  });
  const cone = new DoubleDescription([...equations, ...rows], run);
  for (const equation of equations) if (cone.cutLine(equation)) cone.rays.pop();
  const later = sorted.filter((row) => !cone.cutLine(row));
  verify(cone.lines.length === 0, "the cone is pointed");
  for (const row of later) cone.cut(row);
  return cone;
}

/** For each row, the rays on it. */
export function incidence({ rays, rows }: Description, run: Run): Bits[] {
  run.need(rows.length * (RAY_BYTES + rays.length / 4));
  return rows.map((_, i) => {
    const on = noBits(rays.length);
    for (let k = 0; k < rays.length; k++) if (has(rays[k].tight, i)) add(on, k);
    run.spend(5 * rays.length);
    return on;
  });
}

/** The rows that are needed, in a cone of full dimension: those whose rays lie on no other row. */
export function neededRows(description: Description, run: Run): Rows {
  const sets = incidence(description, run);
  return description.rows.filter((_, i) => {
    run.spend(sets.length * (5 + sets[i].length));
    return !sets.some((other, k) => k !== i && isSubset(sets[i], other));
  });
}
