// Counting and listing the vectors within a level: a ball, or with the optimum as its level, all the optima.
import { compare } from "../exact/integer.ts";
import { type Row, zeros } from "../matrix/basics.ts";
import { addTo, eachWithin, type Method, type Survey } from "./method.ts";
import type { Methods } from "./methods.ts";

export type Shell = readonly [value: bigint, count: bigint];

export interface Ball {
  readonly count: bigint;
  /** Rising, with no empty shell. */
  readonly shells: readonly Shell[];
  /** As many as were asked for, or all. None that is left out has a smaller value than one of them. */
  readonly listed: readonly Row[];
}

/** The lowest `keep` vectors: all that lie below the shell which fills the list, and then some of that shell. */
function lowest({ search }: Methods, method: Method, shells: readonly Shell[], keep: number): Row[] {
  const listed: Row[] = [];
  const listBetween = (low: bigint, high: bigint): void => {
    const take = (x: Row, value: bigint): void => {
      if (value >= low) addTo(listed, x, search);
    };
    eachWithin(search, method.walk, () => (listed.length < keep ? high : -1n), take);
  };
  let whole = 0;
  for (let inside = 0n; whole < shells.length && inside + shells[whole][1] <= keep; ) inside += shells[whole++][1];
  if (whole > 0) listBetween(0n, shells[whole - 1][0]);
  if (whole < shells.length) listBetween(shells[whole][0], shells[whole][0]);
  return listed;
}

/** A ball that lies below the proved bound, or in a lattice of rank 0, can hold no vector but zero. */
function zeroAlone({ search }: Methods, level: bigint): Survey {
  const zero = zeros(search.dimension);
  const value = search.valueOf(zero);
  return value <= level ? { shells: new Map([[value, 1n]]), listed: [zero] } : { shells: new Map(), listed: [] };
}

function ballOf({ shells, listed }: Survey, keep: number): Ball {
  const rising = [...shells].sort(([a], [b]) => compare(a, b));
  return { count: rising.reduce((sum, [, count]) => sum + count, 0n), shells: rising, listed: listed.slice(0, keep) };
}

/** The vectors of at most this value, zero included. `counted` hears lower bounds on their number. */
export function ballWithin(methods: Methods, level: bigint, keep: number, counted: (count: bigint) => void): Ball {
  const { search } = methods;
  let ball = ballOf(zeroAlone(methods, level), keep);
  if (search.rank === 0 || level < search.incumbent.lower) return ball;
  const work = (method: Method): void => {
    ball = ballOf(method.survey(level, keep, counted), keep);
    counted(ball.count);
    const isAnyLowest = ball.shells.length === 1 && ball.listed.length === keep;
    if (ball.listed.length < ball.count && !isAnyLowest) {
      ball = { ...ball, listed: lowest(methods, method, ball.shells, keep) };
    }
  };
  methods.run({ work, level, ending: "survey" });
  return ball;
}
