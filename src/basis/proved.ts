// A basis that is proved reduced, from any generators or from a Gram matrix. Every step is an exact unimodular one, or
// drops a zero row, so the lattice stays the same. The result is proved in doubles, in fixed point, or by exact LLL.
import { ratio } from "../exact/integer.ts";
import { combine, entryBits, identity, multiply, pick, type Row, type Rows, zeros } from "../matrix/basics.ts";
import { frameOf } from "../matrix/frame.ts";
import { hermiteOnFrame, hermiteTransform } from "../matrix/hermite.ts";
import { quotientOfBlock } from "../matrix/quotient.ts";
import { likelyProfile } from "../matrix/solve.ts";
import { requireDefinite } from "../model/lattice/definite.ts";
import type { Run } from "../run/run.ts";
import { embedding, productsOf, provingTransform } from "./cholesky.ts";
import { pruningFor } from "./estimates.ts";
import { type Delta, Gram } from "./gram.ts";
import { type Rounds, withRounds } from "./rounds.ts";

/** BKZ ends once this many tours in a row have not flattened the profile. */
const MOST_IDLE_TOURS = 5;
/** Smaller blocks, in steps of this size, prepare the basis for the largest. */
const BLOCK_STEP = 10;
/** Rounds take up to this many rows more than twice the rank. */
const SPARE_ROWS = 16;

const IN_DOUBLES = "rounds in doubles, proved in doubles";
const IN_FIXED_POINT = "rounds in doubles, proved in fixed point";
const EXACT = "rounds in doubles, then exact LLL";

export interface Quality {
  readonly delta: Delta;
  /** Above 2, BKZ runs as well. */
  readonly blockSize: number;
  readonly transform: boolean;
}

export const USUAL_QUALITY: Quality = { delta: [99n, 100n], blockSize: 2, transform: false };

export interface Generators {
  readonly rows: Rows;
  /** left · given = rows. It is absent if no transform is wanted, or while it is the identity. */
  readonly left: Rows | undefined;
}

function bkz(rounds: Rounds, largest: number): void {
  for (let blockSize = largest % BLOCK_STEP || BLOCK_STEP; blockSize <= largest; blockSize += BLOCK_STEP) {
    const tour = { blockSize, pruning: pruningFor(blockSize) };
    const patience = blockSize === largest ? MOST_IDLE_TOURS : 1;
    for (let [least, idle] = [Infinity, 0]; idle < patience; ) {
      const potential = rounds.tour(tour);
      idle = potential < least - 1e-6 ? 0 : idle + 1;
      least = Math.min(least, potential);
    }
  }
}

/** The rounds aim a little above delta, so that rounding cannot undo the proof. */
function improve(rounds: Rounds, { delta, blockSize }: Quality): void {
  const aim = Math.min(ratio(...delta) + 0.0025, (1 + ratio(...delta)) / 2, 1 - 1e-9);
  if (!rounds.reduce(aim) || blockSize <= 2) return;
  bkz(rounds, blockSize);
  rounds.reduce(aim);
}

function finishExactly({ rows, left }: Generators, delta: Delta, run: Run): Generators {
  const width = rows[0].length;
  const own = (row: Row): Row => row.slice(0, width);
  const joined = Gram.reducing(left ? rows.map((row, i) => [...row, ...left[i]]) : rows, delta, run, own).rows;
  return { rows: joined.map(own), left: left && joined.map((row) => row.slice(width)) };
}

/** A basis of the same lattice: some of the rows if they suffice, and else its Hermite basis. */
function independent({ rows, left }: Generators, transform: boolean, run: Run): Generators {
  const frame = frameOf(rows, run);
  if (frame.otherRows.length === 0) return { rows, left };
  const { needed } = hermiteOnFrame(rows, frame, quotientOfBlock(frame, run), run);
  const used = [...frame.rows, ...needed];
  const few = pick(rows, used);
  const change = needed.length > 0 ? hermiteTransform(few, frameOf(few, run), run) : identity(used.length, run);
  const onUsed = change.slice(0, frame.rows.length);
  const spread = (coefficients: Row): bigint[] => {
    const row = zeros(rows.length);
    for (const [k, i] of used.entries()) row[i] = coefficients[k];
    return left ? combine(row, left, run) : row;
  };
  return { rows: multiply(onUsed, few, run), left: transform ? onUsed.map(spread) : undefined };
}

function reduceGenerators(given: Generators, quality: Quality, run: Run): Generators {
  const { delta, transform } = quality;
  const { rows, left, enclosure } = withRounds(given.rows, quality, run, (rounds) => {
    improve(rounds, quality);
    const own = transform ? rounds.transform() : undefined;
    const left = own && given.left ? multiply(own, given.left, run) : own;
    return { rows: rounds.rows(), left, enclosure: rounds.enclosure() };
  });
  run.facts.search = IN_DOUBLES;
  if (rows.length === 0 || enclosure?.provesReduced(ratio(...delta))) return { rows, left };
  run.facts.search = IN_FIXED_POINT;
  const change = provingTransform(productsOf(rows, rows, run), delta, run);
  if (change) return { rows: multiply(change, rows, run), left: left && multiply(change, left, run) };
  run.facts.search = EXACT;
  return finishExactly(independent({ rows, left }, transform, run), delta, run);
}

/** A reduced basis of the lattice that any rows generate. */
export function provedBasis(rows: Rows, quality: Quality, run: Run): Generators {
  const given = { rows, left: undefined };
  // A round costs the cube of the rows, so most of a long list is thinned out first.
  const rank = rows.length > SPARE_ROWS ? likelyProfile(rows, 0, run).rows.length : rows.length;
  const isLong = rank > 0 && rows.length > 2 * rank + SPARE_ROWS;
  return reduceGenerators(isLong ? independent(given, quality.transform, run) : given, quality, run);
}

/** The transform that reduces Zⁿ for a Gram matrix. It is an error unless that is positive definite. */
export function provedTransform(gram: Rows, quality: Quality, run: Run): Rows {
  const bits = entryBits(gram);
  const guess = withRounds(embedding(gram, run), { ...quality, transform: true }, run, (rounds) => {
    improve(rounds, quality);
    return rounds.transform();
  });
  run.facts.search = IN_FIXED_POINT;
  const change = provingTransform(productsOf(guess, multiply(guess, gram, run), run), quality.delta, run);
  if (change) return multiply(change, guess, run);
  run.facts.search = EXACT;
  requireDefinite(gram, run);
  return Gram.reducing(guess, quality.delta, run, (row) => combine(row, gram, run, bits)).rows;
}
