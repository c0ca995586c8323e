// The group of a lattice simplex's parallelepiped (the paper's Lemmas 5 and 6). With the rays (1, vertex) as the rows of
// M, it is the t in [0,1)ⁿ with t · M whole, under addition modulo 1. Its order is the normalised volume |det M|.
//
// A simplex of a triangulation leaves out each facet that a fixed generic point of the polytope lies beyond. The
// half-open simplices then partition the polytope (Köppe and Verdoolaege).
import { exactly } from "../../exact/machine.ts";
import { identity, type Row, type Rows, transpose } from "../../matrix/basics.ts";
import { frameOf } from "../../matrix/frame.ts";
import { quotientOfBlock } from "../../matrix/quotient.ts";
import { solveRegular } from "../../matrix/solve.ts";
import { Unsuited } from "../../run/portfolio.ts";
import type { Run } from "../../run/run.ts";

/** Up to this, the number of points and the sum of two residues are exact in doubles. */
export const LARGEST_VOLUME = 2 ** 52;

/**
 * Each point is Σ kᵢ · generators[i]/modulus modulo 1, for exactly one choice of 0 ≤ kᵢ < orders[i]. Also k₀ is a
 * homomorphism, so the point opposite has −k₀.
 */
export interface Cell {
  readonly modulus: number;
  readonly orders: readonly number[];
  readonly generators: readonly (readonly number[])[];
  /** For each coordinate, whether it lies in (0, 1] and not in [0, 1). */
  readonly open: readonly boolean[];
}

export const tooLarge = (): Unsuited =>
  new Unsuited("method: group does not apply, since a simplex has a volume above 2^52");

/** The coordinates that are negative at inside + (ε, ε², …). */
function openFacets(columns: Rows, inside: Row, run: Run): boolean[] {
  const weights = solveRegular(columns, transpose([inside], run), run).scaled;
  const inverse = weights.some(([x]) => x === 0n)
    ? solveRegular(columns, identity(inside.length, run), run).scaled
    : [];
  return weights.map(([x], i) => (x || (inverse[i].find((y) => y !== 0n) as bigint)) < 0n);
}

/** With no point `inside`, the simplex is closed. */
export function cellOf(rays: Rows, inside: Row | undefined, run: Run): Cell {
  const columns = transpose(rays, run);
  const frame = frameOf(columns, run);
  if (frame.delta > LARGEST_VOLUME) throw tooLarge();
  const { moduli, rows } = quotientOfBlock(frame, run);
  const modulus = moduli[0] ?? 1n;
  return {
    modulus: exactly(modulus),
    orders: moduli.map(exactly),
    generators: rows.map((row, i) => row.map((x) => exactly(x * (modulus / moduli[i])))),
    open: inside ? openFacets(columns, inside, run) : rays.map(() => false),
  };
}
