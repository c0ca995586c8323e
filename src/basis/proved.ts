// A basis that is proved reduced, from any generators or from a Gram matrix. Every step is an exact unimodular one, or
// drops a zero row, so the lattice stays the same. The enclosure proves the result, or else exact LLL does.
import { ratio } from "../exact/integer.ts";
import { combine, identity, multiply, pick, type Rows, zeros } from "../matrix/basics.ts";
import { frameOf } from "../matrix/frame.ts";
import { hermiteOnFrame, hermiteTransform } from "../matrix/hermite.ts";
import { quotientOfBlock } from "../matrix/quotient.ts";
import { likelyProfile } from "../matrix/solve.ts";
import type { Run } from "../run/run.ts";
import { embedding } from "./embedding.ts";
import { pruningFor } from "./estimates.ts";
import { type Delta, type Form, Gram } from "./gram.ts";
import { Reduced } from "./reduced.ts";
import { type Rounds, withRounds } from "./rounds.ts";

/** BKZ ends once this many tours in a row have not flattened the profile. */
const MOST_IDLE_TOURS = 5;
/** Smaller blocks, in steps of this size, prepare the basis for the largest. */
const BLOCK_STEP = 10;
/** Rounds take up to this many rows more than twice the rank. */
const SPARE_ROWS = 16;

export interface Quality {
  readonly delta: Delta;
  /** Above 2, BKZ runs as well. */
  readonly blockSize: number;
  readonly transform: boolean;
}

export const USUAL_QUALITY: Quality = { delta: [99n, 100n], blockSize: 2, transform: false };

export interface Proved {
  /** Absent for the lattice {0}. */
  readonly basis: Reduced | undefined;
  /** left · given = the rows, if the transform is wanted. */
  readonly left: Rows | undefined;
}

interface Generators {
  readonly rows: Rows;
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

/** Exact LLL on independent rows, with their transform carried along. */
function finishExactly({ rows, left }: Generators, { delta }: Quality, run: Run): Proved {
  const width = rows[0].length;
  const joined = left ? rows.map((row, i) => [...row, ...left[i]]) : rows;
  const gram = Gram.reducing(joined, delta, run, (row) => row.slice(0, width));
  const own = gram.rows.map((row) => row.slice(0, width));
  return { basis: new Reduced(own, gram, run), left: left && gram.rows.map((row) => row.slice(width)) };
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
  const spread = (coefficients: readonly bigint[]): bigint[] => {
    const row = zeros(rows.length);
    for (const [k, i] of used.entries()) row[i] = coefficients[k];
    return left ? combine(row, left, run) : row;
  };
  return { rows: multiply(onUsed, few, run), left: transform ? onUsed.map(spread) : undefined };
}

function reduceGenerators(given: Generators, quality: Quality, run: Run): Proved {
  const { found, enclosure } = withRounds(given.rows, quality, run, (rounds) => {
    improve(rounds, quality);
    const own = quality.transform ? rounds.transform() : undefined;
    const found = { rows: rounds.rows(), left: own && given.left ? multiply(own, given.left, run) : own };
    return { found, enclosure: rounds.enclosure() };
  });
  if (found.rows.length === 0) return { basis: undefined, left: found.left };
  const isProved = enclosure?.provesReduced(ratio(...quality.delta));
  run.facts.search = isProved ? "rounds in doubles, proved by an enclosure" : "rounds in doubles, then exact LLL";
  if (enclosure && isProved) return { basis: new Reduced(found.rows, enclosure, run), left: found.left };
  return finishExactly(enclosure ? found : independent(found, quality.transform, run), quality, run);
}

/** A reduced basis of the lattice that any rows generate. */
export function provedBasis(rows: Rows, quality: Quality, run: Run): Proved {
  const given = { rows, left: undefined };
  // A round costs the cube of the rows, so most of a long list is thinned out first.
  const rank = rows.length > SPARE_ROWS ? likelyProfile(rows, 0, run).rows.length : rows.length;
  const isLong = rank > 0 && rows.length > 2 * rank + SPARE_ROWS;
  return reduceGenerators(isLong ? independent(given, quality.transform, run) : given, quality, run);
}

/** The transform that reduces Zⁿ for a positive definite form. */
export function provedTransform(n: number, form: Form, quality: Quality, run: Run): Rows {
  const rows = embedding(Gram.of(identity(n, run), run, form), run);
  const guess = withRounds(rows, { ...quality, transform: true }, run, (rounds) => {
    improve(rounds, quality);
    return rounds.transform();
  });
  run.facts.search = "rounds in doubles on a Cholesky factor, then exact LLL";
  return Gram.reducing(guess, quality.delta, run, form).rows;
}
