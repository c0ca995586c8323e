// The answers of the searches in a lattice, in the caller's units, with every vector verified.
import { compare } from "../exact/integer.ts";
import type { Exact, Rational } from "../exact/rational.ts";
import { isZero, type Row, type Rows } from "../matrix/basics.ts";
import { imageOf } from "../matrix/quotient.ts";
import type { BallResult, LatticeWitness, MinimaResult } from "../model/results.ts";
import { verify } from "../run/errors.ts";
import { ballWithin } from "./ball.ts";
import type { Minima } from "./minima/method.ts";
import type { Posed } from "./posed.ts";

type Fields<Result> = Omit<Extract<Result, { status: "solved" }>, "status" | "problem" | "method" | "stats">;
type Listed = Pick<Fields<BallResult>, "vectors" | "truncated">;

/** The best vector so far. */
export function witnessOf(posed: Posed): LatticeWitness | undefined {
  const { search, units } = posed;
  const { best } = search.incumbent;
  if (!best) return undefined;
  const { vector, certificate } = best.witness;
  const witness = { value: units.ofValue(best.value), vector: posed.vectorOf(vector), ...certificate() };
  return units.isApproximate ? { ...witness, approximate: true } : witness;
}

/** The vectors in lexicographic order, or if `byValue`, in that order within each shell. */
function listOf(posed: Posed, rows: Rows, count: bigint, level: bigint, byValue: boolean): Listed {
  const { search } = posed;
  const { run } = search;
  const system = rows.length > 0 ? search.lattice.system?.() : undefined;
  const keys = rows.map((x) => {
    const value = search.valueOf(x);
    run.spend(10 * x.length * (system?.rows.length ?? 0));
    verify(
      value <= level && (!system || isZero(imageOf(system, x))),
      "each listed vector is in the lattice and the ball",
    );
    return { x, value: byValue ? value : 0n };
  });
  const lexicographic = (a: Row, b: Row): number => {
    let i = 0;
    while (i < a.length - 1 && a[i] === b[i]) i++;
    run.spend(60 + 10 * i);
    return compare(a[i], b[i]);
  };
  keys.sort((a, b) => compare(a.value, b.value) || lexicographic(a.x, b.x));
  return { vectors: posed.vectorsOf(keys.map(({ x }) => x)), ...(count > rows.length && { truncated: true }) };
}

/** All the vectors that tie with the proved optimum, and a list of up to `limit` of them. */
export function optimaOf(posed: Posed, limit: number): Listed & { count: bigint } {
  const { search, methods } = posed;
  const level = search.norm.tiesUpTo(search.incumbent.lower);
  // With no target the ball holds zero as well, which is no optimum.
  const extra = search.target ? 0 : 1;
  const ball = ballWithin(methods, level, limit && limit + extra, () => {});
  const count = ball.count - BigInt(extra);
  const rows = search.target ? ball.listed : ball.listed.filter((x) => !isZero(x));
  return { count, ...listOf(posed, rows, count, level, false) };
}

/** `counted` hears lower bounds on the number of vectors. */
export function ballOf(
  posed: Posed,
  within: Exact,
  limit: number,
  counted: (count: bigint) => void,
): Fields<BallResult> {
  const { search, methods, units } = posed;
  const level = units.levelOf(within);
  methods.glance();
  search.run.facts.reason = "the ball is too small to hold a vector other than zero, or the lattice has none";
  const { count, shells, listed } = ballWithin(methods, level, limit, counted);
  return {
    value: count,
    shells: shells.map(([value, size]) => {
      search.run.spend(500);
      return [units.ofValue(value), size];
    }),
    ...listOf(posed, listed, count, level, true),
  };
}

export function minimaOf(posed: Posed, minima: Minima, hasBasis: boolean): Fields<MinimaResult> {
  const { search, units } = posed;
  const { lattice, run } = search;
  const members = search.rank === 0 ? [] : minima.find().members;
  const certificates = members.map(({ vector }) => lattice.certify?.(vector, run));
  return {
    values: members.map(({ value }): Rational => units.ofValue(value)),
    vectors: posed.vectorsOf(members.map(({ vector }) => vector)),
    ...(hasBasis && { coefficients: certificates.map((certificate) => certificate?.coefficients as bigint[]) }),
    ...(units.isApproximate && { approximate: true }),
  };
}
