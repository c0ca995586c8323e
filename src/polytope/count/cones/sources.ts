// The cones of Brion's sum, from either description of a polytope. From facets they are the feasible bases. From
// vertices they are the corners of a triangulation's simplices, each simplex blown up a little about one inner point:
// then every integer point of the polytope is strictly inside one of them. Shrinking gives the interior's points.
import { abs, floorDiv, log2 } from "../../../exact/integer.ts";
import { randomStream } from "../../../exact/random.ts";
import {
  combine,
  content,
  difference,
  dot,
  entryBits,
  identity,
  negated,
  pick,
  primitive,
  type Row,
  type Rows,
  transpose,
} from "../../../matrix/basics.ts";
import type { Run } from "../../../run/run.ts";
import type { Form, Hull } from "../body.ts";
import { type Dictionary, dictionaryOfForm, exchanged, feasible } from "../dictionary.ts";
import { type Cone, primalCone } from "./cone.ts";

/** Below this index a dual cone is summed as it is, without a look at its rays. */
const SMALL_INDEX = 32n;

/** A polytope, moved by an integer vector to lie near 0. A cone is n of its rows, or n + 1 points with the apex first. */
export type Source = { readonly kind: "facets"; readonly matrix: Rows; readonly rhs: Row } | HullSource;

interface HullSource {
  readonly kind: "hull" | "interior";
  readonly points: Rows;
  readonly denominator: bigint;
}

/** A source with the walk that finds its cones. */
export interface Start<Kind extends Source = Source> {
  readonly source: Kind;
  /** The walk's first basis. */
  readonly root: Dictionary;
  /** About log₂ of the size of a vertex. */
  readonly sizeBits: number;
  /** The cones at a basis, each with log₂ of its index. */
  conesAt(basis: Dictionary): { readonly members: readonly number[]; readonly indexBits: number }[];
}

/** Random vectors for one attempt at a sum. Each later attempt has longer entries. */
function randomRow(length: number, bits: number): bigint[] {
  const random = randomStream(bits);
  return Array.from({ length }, () => {
    let value = 0n;
    for (let made = 0; made < bits; made += 24) value = (value << 24n) + BigInt(random());
    return 1n + BigInt.asUintN(bits, value);
  });
}

/** log₂ of the index of the rays of a dual cone, which are the columns of index · B⁻¹ less their common factors. */
function primalBits(columns: Rows, index: bigint, run: Run): number {
  return columns.reduce((bits, column) => bits + log2(index / content(column, run)), -log2(index));
}

/** Nothing if the rows have no real solution. */
export function startOfFacets({ matrix, rhs }: Form, run: Run): Start | undefined {
  const root = feasible(dictionaryOfForm({ matrix, rhs }, run), run);
  if (!root) return undefined;
  const corner = root.free.map((row) => floorDiv(row[0], root.scale));
  const moved = rhs.map((limit, i) => limit - dot(matrix[i], corner));
  return {
    source: { kind: "facets", matrix, rhs: moved },
    root,
    sizeBits: entryBits([moved]),
    conesAt: ({ nonbasic, scale, free }) => {
      const bits = scale < SMALL_INDEX ? Infinity : primalBits(transpose(free, run).slice(1), scale, run);
      return [{ members: nonbasic.slice(1), indexBits: Math.min(bits, log2(scale)) }];
    },
  };
}

/** The bases of (point, 1) · y ≤ ε are the simplices that come of placing the points in order, the farthest first. */
export function startOfHull({ points: given, denominator }: Hull, run: Run): Start<HullSource> {
  const count = BigInt(given.length);
  const sum = combine(
    given.map(() => 1n),
    given,
    run,
  );
  const centre = sum.map((x) => denominator * floorDiv(x, count * denominator));
  const points = given
    .map((point) => difference(point, centre))
    .map((point) => ({ point, square: log2(1n + dot(point, point)) }))
    .sort((a, b) => b.square - a.square)
    .map(({ point }) => point);
  const lifted = { matrix: points.map((point) => [...point, 1n]), rhs: points.map(() => 0n) };
  return {
    source: { kind: "hull", points, denominator },
    root: dictionaryOfForm(lifted, run),
    sizeBits: entryBits(points),
    conesAt: ({ nonbasic, scale }) => {
      const corners = nonbasic.slice(1);
      run.spend(100 * corners.length ** 3);
      return corners.map((apex) => {
        const others = corners.filter((other) => other !== apex);
        const lengths = others.map((other) => log2(content(difference(points[other], points[apex]), run)));
        return { members: [apex, ...others], indexBits: lengths.reduce((bits, x) => bits - x, log2(scale)) };
      });
    },
  };
}

/** Makes the cones of a source. It is quickest for neighbours in the walk, since it pivots from one to the next. */
export type ConeMaker = (members: readonly number[]) => Cone;

function coneOfFacets(matrix: Rows, rhs: Row, direction: Row, weights: Row, run: Run): ConeMaker {
  const n = direction.length;
  /** index · B⁻¹ for the rows in `basis`, and then the direction's coordinates. At first B is the identity. */
  let inverse: Rows = [...identity(n, run), direction];
  let index = 1n;
  const basis = new Array<number>(n).fill(-1);
  return (members) => {
    for (const member of members) {
      if (basis.includes(member)) continue;
      const top = combine(matrix[member], inverse, run);
      const c = top.findIndex((x, j) => x !== 0n && !members.includes(basis[j]));
      inverse = inverse.map((row) => exchanged(row, top, c, index));
      index = abs(top[c]);
      basis[c] = member;
      run.spend(15 * n * n);
    }
    const [lattice, values] = [inverse.slice(0, n), pick(rhs, basis)];
    const columns = index < SMALL_INDEX ? undefined : transpose(lattice, run);
    if (!columns || primalBits(columns, index, run) >= log2(index)) {
      return { isDual: true, isNegative: false, index, lattice, carried: [inverse[n]], values, denominator: 1n };
    }
    const rays = columns.map((column) => negated(primitive(column, run)));
    const apex = { coordinates: combine(values, columns, run), denominator: index };
    return primalCone(rays, apex, combine(weights, rays, run), direction, run);
  };
}

/** `bits` is the length of the direction's entries. The lean costs nothing, so its entries are longer. */
export function coneMaker(source: Source, n: number, bits: number, run: Run): ConeMaker {
  const direction = randomRow(n, bits);
  if (source.kind === "facets") return coneOfFacets(source.matrix, source.rhs, direction, randomRow(n, 2 * bits), run);
  const { points, denominator } = source;
  const weights = randomRow(points.length, 2 * bits);
  const [inside, total] = [combine(weights, points, run), weights.reduce((sum, x) => sum + x)];
  return ([first, ...others]) => {
    const apex = points[first];
    const inward = inside.map((x, j) => x - total * apex[j]);
    const rays = others.map((other) => primitive(difference(points[other], apex), run));
    const lean = source.kind === "hull" ? inward : negated(inward);
    return primalCone(rays, { coordinates: apex, denominator }, lean, direction, run);
  };
}
