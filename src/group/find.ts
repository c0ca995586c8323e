// The paper's reduction, which all three solvers use. A lattice of rank n in Zⁿ⁺ᵐ is the set of x whose n free
// coordinates y have image 0 in a finite group, and whose m side coordinates are y · side / delta.
import { log2 } from "../exact/integer.ts";
import {
  combine,
  dot,
  entryBits,
  negated,
  pick,
  primitive,
  type Row,
  type Rows,
  range,
  transpose,
  zeros,
} from "../matrix/basics.ts";
import { frameOf, type Split } from "../matrix/frame.ts";
import { extendRows, hermiteOnFrame, hermiteTransform } from "../matrix/hermite.ts";
import { type Quotient, quotientOfBlock, quotientOfCongruences } from "../matrix/quotient.ts";
import { coordinatesIn, determinant } from "../matrix/solve.ts";
import { hermiteBasis } from "../matrix/subgroup.ts";
import type { Run } from "../run/run.ts";

export interface LatticeGroup extends Split {
  /** The group, on the free coordinates. */
  readonly quotient: Quotient;
}

/** {x : rows[i] · x ≡ 0 mod moduli[i]}. Modulus 0 is an equation. */
export interface System {
  readonly rows: Rows;
  readonly moduli: readonly bigint[];
}

export interface Generated extends LatticeGroup {
  /** A basis among the generators, if they hold one. */
  readonly givenBasis: Rows | undefined;
  /** Integers t with t · generators = vector, for a vector of the lattice. */
  coefficientsOf(vector: Row, run: Run): bigint[];
}

/** The reduction of the lattice that the rows generate. */
export function groupOfGenerators(generators: Rows, run: Run): Generated {
  const frame = frameOf(generators, run);
  let quotient = quotientOfBlock(frame, run);
  let [used, basis] = [frame.rows, frame.block];
  let transform: Rows | undefined;
  if (frame.otherRows.length > 0) {
    const found = hermiteOnFrame(generators, frame, quotient, run);
    if (found.needed.length > 0) {
      [used, basis] = [[...frame.rows, ...found.needed], found.basis];
      const few = used.map((i) => pick(generators[i], frame.columns));
      transform = hermiteTransform(few, frameOf(few, run), run);
      quotient = quotientOfBlock(frameOf(basis, run), run);
    }
  }
  const coefficientsOf = (vector: Row, run: Run): bigint[] => {
    const coefficients = zeros(generators.length);
    if (used.length === 0) return coefficients;
    const [inBasis] = coordinatesIn(basis, [pick(vector, frame.columns)], run);
    (transform ? combine(inBasis, transform, run) : inBasis).forEach((coefficient, k) => {
      coefficients[used[k]] = coefficient;
    });
    return coefficients;
  };
  const { columns, otherColumns, side, delta } = frame;
  const givenBasis = transform ? undefined : pick(generators, used);
  return { columns, otherColumns, side, delta, quotient, givenBasis, coefficientsOf };
}

/** The group on the free coordinates: the side coordinates must be whole, and the congruences must hold. */
export function quotientOfSplit(
  { columns, otherColumns, side, delta }: Split,
  congruences: System,
  run: Run,
): Quotient {
  const substituted = congruences.rows.map((row) => {
    const onSide = pick(row, otherColumns);
    run.spend(60 * columns.length * (1 + onSide.length));
    return columns.map((column, i) => row[column] * delta + dot(side[i], onSide));
  });
  const wholeness = delta === 1n ? [] : transpose(side, run, otherColumns.length);
  const moduli = [...congruences.moduli.map((modulus) => modulus * delta), ...wholeness.map(() => delta)];
  return quotientOfCongruences([...substituted, ...wholeness], moduli, run);
}

/** The reduction of the solutions of a system in `dimension` unknowns. */
export function groupOfSystem({ rows, moduli }: System, dimension: number, run: Run): LatticeGroup {
  const equations = rows.filter((_, i) => moduli[i] === 0n);
  const congruences = {
    rows: rows.filter((_, i) => moduli[i] !== 0n),
    moduli: moduli.filter((modulus) => modulus !== 0n),
  };
  let split: Split = { columns: range(dimension), otherColumns: [], side: range(dimension).map(() => []), delta: 1n };
  if (equations.length > 0) {
    // Solving for the last coordinates leaves the first ones free, so that a basis comes out in echelon form.
    const mirror = (indices: number[]): number[] => indices.map((j) => dimension - 1 - j);
    const frame = frameOf(
      equations.map((row) => row.toReversed()),
      run,
    );
    const side = transpose(frame.side, run, frame.otherColumns.length).map(negated).reverse();
    split = {
      columns: mirror(frame.otherColumns).reverse(),
      otherColumns: mirror(frame.columns),
      side,
      delta: frame.delta,
    };
  }
  return { ...split, quotient: quotientOfSplit(split, congruences, run) };
}

/** The lattice as a system on all coordinates: the group's congruences, then one equation for each side coordinate. */
export function systemOf({ columns, otherColumns, side, delta, quotient }: LatticeGroup, run: Run): System {
  if (otherColumns.length === 0) return quotient;
  const dimension = columns.length + otherColumns.length;
  run.need(8 * dimension * otherColumns.length);
  const spread = (free: Row, sideColumn?: number): Row => {
    const row = zeros(dimension);
    for (let i = 0; i < columns.length; i++) row[columns[i]] = free[i];
    if (sideColumn !== undefined) row[sideColumn] = -delta;
    run.spend(20 * dimension);
    return sideColumn === undefined ? row : primitive(row, run);
  };
  const equations = transpose(side, run, otherColumns.length).map((free, k) => spread(free, otherColumns[k]));
  return {
    rows: [...quotient.rows.map((row) => spread(row)), ...equations],
    moduli: [...quotient.moduli, ...equations.map(() => 0n)],
  };
}

/** The lattice's basis in Hermite form. */
export function basisOf(reduction: LatticeGroup, run: Run): bigint[][] {
  return extendRows(hermiteBasis(reduction.quotient, reduction.columns.length, run), reduction, run);
}

/** log₂ of the volume of the lattice's cell: the group's order times √det(I + RᵀR), where R = side/delta. */
export function volumeBits({ columns, otherColumns, side, delta, quotient }: LatticeGroup, run: Run): number {
  if (otherColumns.length === 0 || columns.length === 0) return log2(quotient.order);
  const short = side.length <= side[0].length ? side : transpose(side, run);
  const [long, bits] = [transpose(short, run), entryBits(side)];
  const gram = short.map((row, i) => combine(row, long, run, bits).map((x, j) => (i === j ? x + delta * delta : x)));
  return log2(quotient.order) + log2(determinant(gram, run)) / 2 - short.length * log2(delta);
}
