// Checks problems whose answer is a reduced basis, and makes their numbers exact.
import * as v from "valibot";
import { denominatorOf, numeratorOf } from "../../exact/rational.ts";
import { InputError } from "../../run/errors.ts";
import { describe, field, readInteger, readList, readNumber, record } from "../fields.ts";
import { checkGiven, type GivenLattice, latticeFields } from "../lattice/given.ts";
import { checkLength, common, conformAs, flag, integerMatrix, readCount } from "../schemas.ts";

export interface CheckedLll {
  readonly given: GivenLattice;
  /** As a numerator and a denominator. */
  readonly delta: readonly [bigint, bigint];
  readonly blockSize: number;
  readonly transform: boolean;
}

export interface CheckedLinear {
  readonly matrix: bigint[][];
  readonly rhs: bigint[];
  readonly moduli: bigint[];
}

function readDelta(value: unknown): readonly [bigint, bigint] {
  const delta = readNumber(value);
  const [top, bottom] = [numeratorOf(delta), denominatorOf(delta)];
  if (4n * top > bottom && top <= bottom) return [top, bottom];
  throw new InputError(`expected a number above 1/4 and at most 1, got ${describe(value)}`);
}

function readBlockSize(value: unknown): number {
  const size = readInteger(value);
  if (size >= 2n) return Number(size);
  throw new InputError(`expected an integer of at least 2, got ${describe(value)}`);
}

const LLL = record({
  ...latticeFields,
  delta: v.optional(field(readDelta)),
  blockSize: v.optional(field(readBlockSize)),
  transform: flag,
  ...common,
});

const LINEAR = record({
  matrix: integerMatrix,
  rhs: v.optional(field((value) => readList(value, readInteger))),
  moduli: v.optional(field((value) => readList(value, readCount))),
  ...common,
});

export function checkLll(problem: unknown): CheckedLll {
  const fields = conformAs("lll", LLL, problem);
  const { delta = [99n, 100n], blockSize = 2, transform = false } = fields;
  const given = checkGiven(fields);
  if (transform && "congruences" in given) {
    throw new InputError("transform: congruences give no rows to transform; it needs a basis or a Gram matrix");
  }
  return { given, delta, blockSize, transform };
}

export function checkLinear(problem: unknown): CheckedLinear {
  const { matrix, ...given } = conformAs("linear", LINEAR, problem);
  const { rhs = matrix.map(() => 0n), moduli = matrix.map(() => 0n) } = given;
  checkLength("rhs", rhs, matrix.length, "one for each row");
  checkLength("moduli", moduli, matrix.length, "one for each row");
  return { matrix, rhs, moduli };
}
