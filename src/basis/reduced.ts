// A reduced basis that never changes, with its Gram–Schmidt data: in doubles with a proved error where that suffices,
// and exact only when a caller needs more.
import { ceilDiv, log2, min } from "../exact/integer.ts";
import type { Row, Rows } from "../matrix/basics.ts";
import type { Run } from "../run/run.ts";
import type { Enclosure } from "./enclosure.ts";
import { Gram } from "./gram.ts";

export interface Place {
  /** The coefficients of Babai's point, or of one as near. */
  readonly nearest: bigint[];
  /** The squared distance to any point of the span is at least this, once it is rounded up. */
  readonly outside: bigint;
}

export class Reduced {
  readonly rows: Rows;
  readonly enclosure: Enclosure | undefined;
  private gram: Gram | undefined;
  private readonly run: Run;

  constructor(rows: Rows, data: Enclosure | Gram, run: Run) {
    this.rows = rows;
    if (data instanceof Gram) this.gram = data;
    else this.enclosure = data;
    this.run = run;
  }

  exact(): Gram {
    this.gram ??= this.run.uninterrupted(() => Gram.of(this.rows, this.run));
    return this.gram;
  }

  /** About log₂ ‖b*ₖ‖ for each k. */
  profile(): number[] {
    const { enclosure } = this;
    return enclosure ? this.rows.map((_, k) => Math.log2(enclosure.length(k)) + enclosure.top) : this.exact().profile();
  }

  /** About log₂ of the volume of a cell. */
  volumeBits(): number {
    if (!this.enclosure) return log2(this.exact().d[this.rows.length]) / 2;
    return this.profile().reduce((sum, bits) => sum + bits);
  }

  /** No nonzero vector has a smaller squared length, since none is shorter than every b*ₖ. */
  leastSquare(): bigint {
    if (this.enclosure) return this.enclosure.leastSquare();
    const { d } = this.exact();
    return this.rows.map((_, k) => ceilDiv(d[k + 1], d[k])).reduce(min);
  }

  locate(target: Row): Place {
    const residual = this.enclosure?.locate(this.rows, target, this.run);
    if (residual) return residual;
    const [gram, n] = [this.exact(), this.rows.length];
    const { lambda, outside } = gram.locate(target);
    return { nearest: gram.nearestPlane(lambda, n), outside: ceilDiv(outside, gram.d[n]) };
  }
}
