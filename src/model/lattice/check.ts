// Checks searches in a lattice, and makes their numbers exact.
import * as v from "valibot";
import { denominatorOf, type Exact, numeratorOf } from "../../exact/rational.ts";
import { InputError } from "../../run/errors.ts";
import { describe, field, readList, readNumber, record } from "../fields.ts";
import { LIMITS } from "../limits.ts";
import {
  type CheckedListing,
  checkLength,
  checkOneOf,
  common,
  conformAs,
  flag,
  integerMatrix,
  limit,
  matrix,
  readCount,
  vector,
} from "../schemas.ts";

export type CheckedLattice = CheckedListing & {
  readonly norm: Exact | "inf";
  /** Absent for a shortest vector. */
  readonly target: Exact[] | undefined;
  readonly dimension: number;
} & ({ readonly basis: Exact[][] } | { readonly congruences: { matrix: bigint[][]; moduli: bigint[] } });

function readNorm(value: unknown): Exact | "inf" {
  if (value === Infinity || (typeof value === "string" && /^(inf|infinity|∞)$/i.test(value))) return "inf";
  const limit = BigInt(LIMITS.norm);
  const wanted = `expected "inf" or a rational p with 1/${limit} ≤ p ≤ ${limit}, got ${describe(value)}`;
  if (typeof value === "string" && !/^[\d\s+.\-−]/.test(value)) throw new InputError(wanted);
  const p = readNumber(value);
  if (numeratorOf(p) * limit < denominatorOf(p) || numeratorOf(p) > denominatorOf(p) * limit)
    throw new InputError(wanted);
  return p;
}

const lattice = {
  // First, so that a norm past its limit is refused before a large basis is converted.
  norm: v.optional(field(readNorm), 2),
  basis: v.optional(matrix),
  congruences: v.optional(record({ matrix: integerMatrix, moduli: field((value) => readList(value, readCount)) })),
  all: flag,
  limit,
};
const SVP = record({ ...lattice, ...common });
const CVP = record({ ...lattice, target: vector, ...common });
export function checkLattice(kind: "svp" | "cvp", problem: unknown): CheckedLattice {
  const checked =
    kind === "svp" ? { ...conformAs(kind, SVP, problem), target: undefined } : conformAs(kind, CVP, problem);
  checkOneOf(checked, ["basis", "congruences"]);
  const { basis = [], congruences, norm, target, all, limit } = checked;
  const dimension = (congruences?.matrix ?? basis)[0].length;
  if (target) checkLength("target", target, dimension, "one for each coordinate");
  if (!congruences) return { basis, norm, target, dimension, all, limit };
  checkLength("congruences.moduli", congruences.moduli, congruences.matrix.length, "one for each row");
  return { congruences, norm, target, dimension, all, limit };
}

export function checkBall(_problem: unknown): void {}

export function checkMinima(_problem: unknown): void {}
