// A slice of a polytope, with k whole coordinates left to choose, and the reduction of their basis.
//
// The chords between the extreme points in k directions, each across the chords before, span a shape within a factor
// of the slice that depends on k only. A basis of linear forms that is reduced for that shape has the flattest first.
// The choice of basis needs no proof, since any unimodular change keeps the points.
import { lll } from "../../../basis/reduce.ts";
import { abs, bitLength, ceilDiv, floorDiv } from "../../../exact/integer.ts";
import {
  combine,
  difference,
  dot,
  identity,
  multiply,
  negated,
  type Row,
  type Rows,
  transpose,
  unitRow,
  zeros,
} from "../../../matrix/basics.ts";
import { coordinatesIn } from "../../../matrix/solve.ts";
import type { Run } from "../../../run/run.ts";
import { type Point, spanning } from "../../space.ts";
import { type Dictionary, minimising } from "../dictionary.ts";
import type { Interval } from "../polygon.ts";

/** A flat slice is given a thickness of about 2^−FLAT_BITS, which makes its normal the first form. */
const FLAT_BITS = 20n;

/** The points origin + y · basis. The dictionary is feasible, and its free quantities are unit · y. */
export interface Slice {
  readonly dictionary: Dictionary;
  readonly unit: bigint;
  readonly origin: Row;
  readonly basis: Rows;
}

/** The bases at which a combination of the coordinates is least and greatest. */
function extremes(from: Dictionary, objective: (free: Rows) => Row, run: Run): [Dictionary, Dictionary] {
  const low = minimising(from, objective(from.free), run);
  return [low, minimising(low, negated(objective(low.free)), run)];
}

/** The whole values of a slice's last coordinate, those strictly within its range, and a basis at its least. */
export interface Range {
  readonly values: Interval;
  readonly strict: Interval;
  readonly low: Dictionary;
}

export function rangeOf({ dictionary, unit }: Slice, run: Run): Range {
  const last = dictionary.free.length - 1;
  const [low, high] = extremes(dictionary, (free) => free[last], run);
  const [from, to] = [low.free[last][0], high.free[last][0]];
  const [below, above] = [unit * low.scale, unit * high.scale];
  return {
    values: [ceilDiv(from, below), floorDiv(to, above)],
    strict: [floorDiv(from, below) + 1n, ceilDiv(to, above) - 1n],
    low,
  };
}

function chordsOf({ dictionary, unit }: Slice, run: Run): Point[] {
  const k = dictionary.free.length;
  const chords: Point[] = [];
  let latest = dictionary;
  const across = (normal: Row): Row => {
    const [low, high] = extremes(latest, (free) => combine(normal, free, run), run);
    const end = (at: Dictionary, factor: bigint): Row => at.free.map((row) => row[0] * factor);
    const coordinates = difference(end(high, low.scale), end(low, high.scale));
    const axis = normal.findIndex((x) => x !== 0n);
    const chord =
      dot(normal, coordinates) === 0n
        ? { coordinates: unitRow(k, axis), denominator: abs(normal[axis]) << FLAT_BITS }
        : { coordinates, denominator: unit * low.scale * high.scale };
    latest = high;
    chords.push(chord);
    return chord.coordinates;
  };
  spanning(k, across, run);
  return chords;
}

/** The slice in coordinates whose last is the flattest, and about log₂ of its widths from that one down. */
export function reduced(slice: Slice, run: Run): { slice: Slice; widthBits: number[] } {
  const { dictionary, basis } = slice;
  const chords = chordsOf(slice, run);
  const bits = 3 + Math.max(...chords.map(({ denominator }) => bitLength(denominator)));
  const columns = chords.map(({ coordinates, denominator }) => {
    const factor = (1n << BigInt(bits)) / denominator;
    return coordinates.map((x) => x * factor);
  });
  const reduced = lll(transpose(columns, run), run);
  const forms = coordinatesIn(transpose(columns, run), reduced.rows, run).toReversed();
  const inverse = coordinatesIn(forms, identity(forms.length, run), run);
  return {
    slice: {
      ...slice,
      dictionary: { ...dictionary, free: multiply(forms, dictionary.free, run) },
      basis: multiply(transpose(inverse, run), basis, run),
    },
    widthBits: reduced.profile().map((length) => length - bits),
  };
}

/** The whole polytope, as a slice with a reduced basis. */
export function wholeSlice(dictionary: Dictionary, unit: bigint, run: Run): ReturnType<typeof reduced> {
  const n = dictionary.free.length;
  return reduced({ dictionary, unit, origin: zeros(n), basis: identity(n, run) }, run);
}
