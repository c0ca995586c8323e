// The `dilates` method for h*, whose work grows only with the digits of the volume. The counts of the dilates 0 to k
// give h₀ to hₖ. By Ehrhart–Macdonald reciprocity, the counts of their interiors give the last k entries, in reverse.
import { matrixOf, type Rows } from "../../matrix/basics.ts";
import { aside } from "../../run/aside.ts";
import { verify } from "../../run/errors.ts";
import type { Run } from "../../run/run.ts";
import { Tally } from "../../run/tally.ts";
import { PointCounter } from "../count/points.ts";
import { numeratorOfSeries } from "./polynomial.ts";

export class Dilates {
  /** They outlive a turn. */
  private readonly counts = [1n];
  private readonly interiors = [0n];
  private readonly vertices: Rows;
  private readonly run: Run;

  /** The vertices span their space. */
  constructor(vertices: Rows, run: Run) {
    this.vertices = vertices;
    this.run = run;
  }

  hStar(): bigint[] {
    const { vertices, counts, interiors, run } = this;
    const dimension = vertices[0].length;
    const last = Math.ceil(dimension / 2);
    while (counts.length <= last) {
      const factor = BigInt(counts.length);
      const dilate = matrixOf(vertices.length, dimension, run, (i) => vertices[i].map((x) => x * factor));
      const found = aside(run, () =>
        new PointCounter("auto", new Tally(0, run), run).count({ vertices: dilate }, true),
      );
      verify(found?.interior !== undefined, "a dilate has a count");
      counts.push(found.count);
      interiors.push(found.interior);
    }
    const fromTheEnd = numeratorOfSeries(interiors, dimension, run).slice(1, dimension - last + 1);
    return [...numeratorOfSeries(counts, dimension, run), ...fromTheEnd.reverse()];
  }
}
