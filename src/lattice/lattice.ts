// An integer lattice, as the methods ask for it: by a basis for the tree walk, and by its group for the others. Each
// is worked out only when it is wanted, so a lattice of large determinant never pays for its group.
import { extendedGcd, log2, mod } from "../exact/integer.ts";
import {
  basisOf,
  groupOfGenerators,
  groupOfSystem,
  type LatticeGroup,
  type System,
  systemOf,
  volumeBits,
} from "../group/find.ts";
import {
  combine,
  entryBits,
  isZero,
  matrixOf,
  pick,
  type Row,
  type Rows,
  sameRow,
  transpose,
  zeros,
} from "../matrix/basics.ts";
import { looksSmall, modularProfile, modularSolveWhole } from "../matrix/modular.ts";
import { imageOf } from "../matrix/quotient.ts";
import { TINY_ORDER } from "../matrix/solve.ts";
import { verify } from "../run/errors.ts";
import type { Run } from "../run/run.ts";
import { eliminationSteps, HOPELESS_BITS } from "./estimates.ts";

export interface Certificate {
  readonly coefficients?: bigint[];
}

type Certify = (x: Row, run: Run) => Certificate;

export interface Lattice {
  readonly dimension: number;
  readonly rank: number;
  /** log₂ of the volume of a cell. It only guides, and past `HOPELESS_BITS` it may be far too high. */
  readonly volumeBits: () => number;
  /** Independent rows, which must not be changed. */
  readonly basis: () => Rows;
  readonly group: () => LatticeGroup;
  /** The lattice as congruences with reduced coefficients, if they are at hand without more work. */
  readonly system?: () => System;
  /** Checks that a vector is in the lattice, and gives its coefficients if there are generators. */
  readonly certify?: Certify;
  /** The most work that `certify` may take, where the set-up does not bound it. */
  readonly certifySteps?: number;
}

/** Keeps what `make` gives. The end of a turn does not cut it short, since that would throw it away half done. */
export function lazily<T>(make: () => T, run: Run): () => T {
  let made: T | undefined;
  return () => (made ??= run.uninterrupted(make));
}

function ofGroup(group: LatticeGroup, basis: Rows | undefined, certify: Certify, run: Run): Lattice {
  return {
    dimension: group.columns.length + group.otherColumns.length,
    rank: group.columns.length,
    volumeBits: lazily(() => volumeBits(group, run), run),
    basis: lazily(() => basis ?? basisOf(group, run), run),
    group: () => group,
    system: lazily(() => systemOf(group, run), run),
    certify,
  };
}

/** Hadamard's bound, by rows or by columns, with each row's or column's length taken from its largest entry. */
function roughVolumeBits(rows: Rows, run: Run): number {
  const total = (lines: Rows): number => lines.reduce((sum, line) => sum + entryBits([line]), 0);
  return Math.min(total(rows), total(transpose(rows, run)));
}

/** A lattice of large determinant, by rows that are independent on these columns. */
function ofLargeBasis(rows: Rows, columns: readonly number[], run: Run): Lattice {
  const bits = roughVolumeBits(rows, run);
  return {
    dimension: rows[0].length,
    rank: rows.length,
    volumeBits: () => Math.max(bits, HOPELESS_BITS + 1),
    basis: () => rows,
    group: lazily(() => groupOfGenerators(rows, run), run),
    certify(x, run) {
      const block = transpose(
        rows.map((row) => pick(row, columns)),
        run,
      );
      const holds = (solution: Rows): boolean => sameRow(combine(solution.flat(), rows, run), x);
      const solution = modularSolveWhole(block, transpose([pick(x, columns)], run), holds, run);
      verify(solution !== undefined && holds(solution), "coefficients · basis = vector");
      return { coefficients: solution.flat() };
    },
    certifySteps: eliminationSteps(rows.length, bits),
  };
}

/** The lattice that any rows generate. */
export function ofGenerators(generators: Rows, run: Run): Lattice {
  const count = generators.length;
  if (count > TINY_ORDER && count <= generators[0].length && roughVolumeBits(generators, run) > 2 * HOPELESS_BITS) {
    // A minor that is nonzero modulo a prime proves the rows independent, and the volume is at least that minor.
    const { columns } = modularProfile(generators, 0, run);
    const block = generators.map((row) => pick(row, columns));
    if (columns.length === count && !looksSmall(block, HOPELESS_BITS, run))
      return ofLargeBasis(generators, columns, run);
  }
  const group = groupOfGenerators(generators, run);
  const certify = (x: Row, run: Run): Certificate => {
    const coefficients = group.coefficientsOf(x, run);
    verify(sameRow(combine(coefficients, generators, run), x), "coefficients · basis = vector");
    return { coefficients };
  };
  return ofGroup(group, group.givenBasis, certify, run);
}

/** A coordinate whose coefficient has an inverse, with that inverse. A coefficient of 1 needs no gcd. */
function unitOf(row: Row, modulus: bigint, run: Run): [place: number, inverse: bigint] | undefined {
  if (row.includes(1n)) return [row.indexOf(1n), 1n];
  const [common, inverse] = extendedGcd(row[0], modulus, run);
  return common === 1n ? [0, inverse] : undefined;
}

/** The solutions of a system of congruences and equations. */
export function ofCongruences(given: System, run: Run): Lattice {
  const dimension = given.rows[0].length;
  const certify = (x: Row): Certificate => {
    verify(isZero(imageOf(given, x)), "the vector meets the congruences");
    return {};
  };
  const group = lazily(() => groupOfSystem(given, dimension, run), run);
  const [modulus] = given.moduli;
  const row = given.rows.length === 1 && modulus > 1n ? given.rows[0].map((a) => mod(a, modulus)) : undefined;
  const unit = row && unitOf(row, modulus, run);
  if (!unit) return ofGroup(group(), undefined, certify, run);
  // One congruence that can be solved for a coordinate: the others are free, and that one follows from them.
  const [place, inverse] = unit;
  const solvedRow = (i: number): bigint[] => {
    const solved = zeros(dimension);
    const free = i === 0 ? place : i <= place ? i - 1 : i;
    solved[free] = 1n;
    solved[place] = i === 0 ? modulus : inverse === 1n ? -row[free] : mod(-row[free] * inverse, modulus);
    return solved;
  };
  return {
    dimension,
    rank: dimension,
    volumeBits: () => log2(modulus),
    basis: lazily(() => matrixOf(dimension, dimension, run, solvedRow), run),
    group,
    system: () => ({ rows: [row], moduli: given.moduli }),
    certify,
  };
}

/** A lattice by independent rows, whose vectors need no certificate: a method's own, or Zⁿ for a Gram matrix. */
export function ofRows(rows: Rows, volumeBits: number, run: Run): Lattice {
  return {
    dimension: rows[0].length,
    rank: rows.length,
    volumeBits: () => volumeBits,
    basis: () => rows,
    group: lazily(() => groupOfGenerators(rows, run), run),
  };
}
