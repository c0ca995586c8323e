// One question about a lattice, in integers: the values of spacing · x − target over its vectors x. Every method reads
// the question from here, and offers its vectors here.
import { isZero, type Row, type Rows } from "../matrix/basics.ts";
import { Incumbent } from "../run/incumbent.ts";
import type { Run } from "../run/run.ts";
import type { Certificate, Lattice } from "./lattice.ts";
import type { Measure, Norm } from "./norm.ts";

export interface Target {
  readonly point: Row;
  readonly spacing: bigint;
}

export interface Witness {
  readonly vector: Row;
  readonly certificate: () => Certificate;
}

const NO_CERTIFICATE = (): Certificate => ({});

export class Search<M extends Measure = Norm> {
  readonly lattice: Lattice;
  readonly norm: M;
  /** Absent when lengths are measured from zero. Zero is then no answer to a search for the best vector. */
  readonly target: Row | undefined;
  readonly spacing: bigint;
  readonly rank: number;
  readonly dimension: number;
  readonly incumbent: Incumbent<Witness>;
  readonly run: Run;

  constructor(lattice: Lattice, norm: M, target: Target | undefined, run: Run) {
    this.lattice = lattice;
    this.norm = norm;
    this.target = target?.point;
    this.spacing = target?.spacing ?? 1n;
    this.rank = lattice.rank;
    this.dimension = lattice.dimension;
    this.incumbent = new Incumbent(target ? 0n : norm.leastNonzero);
    this.run = run;
  }

  /** log₂ of the number of integer vectors for each one of the lattice, roughly. */
  get volumeBits(): number {
    return this.lattice.volumeBits();
  }

  /** The highest value that would improve on the best vector: −1 once there is none, or before there is a best. */
  get improving(): bigint {
    const { best, proved } = this.incumbent;
    return proved || !best ? -1n : best.value - 1n;
  }

  basis(): Rows {
    return this.lattice.basis();
  }

  gapsOf(x: Row): Row {
    const { target, spacing } = this;
    return target ? x.map((entry, i) => entry * spacing - target[i]) : x;
  }

  /** The vector with these gaps. */
  vectorAt(gaps: Row): Row {
    const { target, spacing } = this;
    return target ? gaps.map((gap, i) => (gap + target[i]) / spacing) : gaps;
  }

  valueOf(x: Row): bigint {
    return this.norm.measure(this.gapsOf(x), this.run);
  }

  /** Offers a lattice vector. With no target, zero is passed over. */
  offer(x: Row): void {
    if (!this.target && isZero(x)) return;
    const value = this.valueOf(x);
    if (!this.incumbent.wants(value)) return;
    const { certify, certifySteps } = this.lattice;
    const certificate = certify ? this.run.deferred((run) => certify(x, run), certifySteps) : NO_CERTIFICATE;
    this.incumbent.offer(value, { vector: x, certificate });
  }
}
