// Checks searches in a lattice, and makes their numbers exact.
import * as v from "valibot";
import { denominatorOf, type Exact, numeratorOf, Rational } from "../../exact/rational.ts";
import { InputError } from "../../run/errors.ts";
import { describe, field, isRecord, readNumber, record } from "../fields.ts";
import { LIMITS } from "../limits.ts";
import { type CheckedListing, checkLength, common, conformAs, flag, limit, matrix, vector } from "../schemas.ts";
import { checkGiven, type GivenLattice, latticeFields } from "./given.ts";

export interface CheckedSearch extends CheckedListing {
  readonly given: GivenLattice;
  readonly norm: Exact | "inf" | { readonly facets: Exact[][] };
  /** Absent when values are measured from zero. */
  readonly target: Exact[] | undefined;
}

export interface CheckedBall extends CheckedSearch {
  readonly within: Exact;
}

function readPower(value: unknown): Exact | "inf" {
  if (value === Infinity || (typeof value === "string" && /^(inf|infinity|∞)$/i.test(value))) return "inf";
  const limit = BigInt(LIMITS.norm);
  const refusal = (): InputError =>
    new InputError(`expected "inf" or a rational p with 1/${limit} ≤ p ≤ ${limit}, got ${describe(value)}`);
  if (typeof value === "string" && !/^[\d\s+.\-−]/.test(value)) throw refusal();
  const p = readNumber(value);
  if (numeratorOf(p) * limit < denominatorOf(p) || numeratorOf(p) > denominatorOf(p) * limit) throw refusal();
  return p;
}

const [POWER, GAUGE] = [field(readPower), record({ facets: matrix })];

const measured = {
  // First, so that a norm past its limit is refused before a large basis is converted.
  norm: v.optional(v.lazy((value) => (isRecord(value) && !(value instanceof Rational) ? GAUGE : POWER))),
  ...latticeFields,
};
const SVP = record({ ...measured, all: flag, limit, ...common });
const CVP = record({ ...measured, all: flag, limit, target: vector, ...common });
const BALL = record({ ...measured, within: field(readNumber), limit, target: v.optional(vector), ...common });
const MINIMA = record({ ...measured, ...common });

type Fields = v.InferOutput<typeof MINIMA> & CheckedListing & { readonly target?: Exact[] | undefined };

function checkSearch(fields: Fields): CheckedSearch {
  const { norm = 2n, target, all, limit } = fields;
  const given = checkGiven(fields);
  if (target) checkLength("target", target, given.dimension, "one for each coordinate");
  if ("gram" in given && norm !== 2n) {
    throw new InputError(
      "norm: expected 2, since a Gram matrix gives only Euclidean lengths; other norms need a basis",
    );
  }
  if (typeof norm === "object" && "facets" in norm) {
    checkLength("norm.facets[0]", norm.facets[0], given.dimension, "one for each coordinate");
  }
  return { given, norm, target, all, limit };
}

export function checkLattice(kind: "svp" | "cvp", problem: unknown): CheckedSearch {
  return checkSearch(conformAs<Fields>(kind, kind === "svp" ? SVP : CVP, problem));
}

export function checkBall(problem: unknown): CheckedBall {
  const fields = conformAs("ball", BALL, problem);
  if (fields.norm instanceof Rational) {
    const cause = "the values of a fractional p are irrational, so its shells cannot be told apart exactly";
    throw new InputError(`norm: expected a whole p, "inf" or facets for a ball, got ${fields.norm}; ${cause}`);
  }
  return { ...checkSearch(fields), within: fields.within };
}

export const checkMinima = (problem: unknown): CheckedSearch => checkSearch(conformAs("minima", MINIMA, problem));
