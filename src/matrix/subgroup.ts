// The Hermite basis of a lattice from its group. Going from the last coordinate to the first, pivot j is the order of
// eⱼ's image modulo the images of the later ones, and the relation that shows it is row j. At most log₂ δ pivots
// exceed 1, and only their columns hold anything, so the cost is O(n log² δ) operations.
import { bitLength, extendedGcd, floorDiv, mod, productSteps } from "../exact/integer.ts";
import type { Run } from "../run/run.ts";
import { addMultiple, entryBytes, type Row, zeros } from "./basics.ts";
import type { Quotient } from "./quotient.ts";

/**
 * A subgroup, as a triangular basis. A row holds an element's k residues, and then its coefficients on the tracked
 * generators, which matter only modulo the group's exponent.
 */
export class Subgroup {
  private readonly moduli: readonly bigint[];
  private readonly basis: bigint[][];
  private readonly steps: number;
  private readonly run: Run;

  constructor(moduli: readonly bigint[], run: Run) {
    this.moduli = moduli;
    this.basis = moduli.map((modulus, i) => moduli.map((_, j) => (i === j ? modulus : 0n)));
    this.steps = 3 * productSteps(bitLength(moduli[0] ?? 1n));
    this.run = run;
  }

  /** Adds a generator. Gives its order modulo the old subgroup, and the tracked coefficients of that relation. */
  add(element: Row): { order: bigint; relation: bigint[] } {
    const { moduli, basis } = this;
    let row = element;
    let order = 1n;
    for (let i = 0; i < moduli.length; i++) {
      if (row[i] === 0n) continue;
      const old = basis[i];
      const [common, x, y] = extendedGcd(old[i], row[i], this.run);
      if (y !== 0n) basis[i] = this.combination(x, old, y, row);
      row = this.combination(-row[i] / common, old, old[i] / common, row);
      order *= old[i] / common;
    }
    return { order, relation: row.slice(moduli.length) };
  }

  private combination(x: bigint, old: Row, y: bigint, row: Row): bigint[] {
    this.run.spend(this.steps * row.length);
    return row.map((entry, j) => mod(x * (old[j] ?? 0n) + y * entry, this.moduli[j] ?? this.moduli[0]));
  }
}

/** The n × n Hermite basis of the vectors whose image lies in the subgroup, by default the trivial one. */
export function hermiteBasis(
  quotient: Quotient,
  n: number,
  run: Run,
  subgroup = new Subgroup(quotient.moduli, run),
): bigint[][] {
  const bits = bitLength(quotient.order);
  run.need(entryBytes(n * n, 0) + entryBytes(n * quotient.moduli.length, bits));
  const form: bigint[][] = new Array(n);
  // The columns with a pivot above 1, last first, and their rows on those columns alone.
  const tracked: number[] = [];
  const trackedRows: bigint[][] = [];
  for (let j = n - 1; j >= 0; j--) {
    const { order, relation } = subgroup.add([...quotient.rows.map((row) => row[j]), ...zeros(tracked.length), 1n]);
    relation[tracked.length] = order;
    for (let t = tracked.length - 1; t >= 0; t--) {
      addMultiple(relation, trackedRows[t], -floorDiv(relation[t], trackedRows[t][t]));
      run.spend((t + 2) * productSteps(bits));
    }
    form[j] = zeros(n);
    [...tracked, j].forEach((column, t) => {
      form[j][column] = relation[t];
    });
    if (order > 1n) {
      tracked.push(j);
      trackedRows.push(relation);
    }
    run.spend(n);
  }
  return form;
}
