// Runs the methods for a lattice: first to prove the optimum, and then, if asked, to list all that attain it.
import { collide, ENTRY_BYTES } from "../group/collision/search.ts";
import { SPARSE_MOVE_STEPS, sparseTable } from "../group/table/sparse.ts";
import { isZero, negated, type Rows } from "../matrix/basics.ts";
import { verify } from "../run/errors.ts";
import { type Candidate, runBest } from "../run/portfolio.ts";
import type { Tally } from "../run/tally.ts";
import { Census } from "./census.ts";
import { Enumeration } from "./enumeration/method.ts";
import { byCollision, byTable, collisionSets, sparseStates } from "./levels.ts";
import { pigeonhole } from "./pigeonhole.ts";
import type { Search } from "./search.ts";

const LISTED_VECTOR_STEPS = 3000;
/** A fitted search takes about this long to get started, and goes first if the ball would take that much longer. */
const [FITTED_STEPS, POOR_FIT_STEPS] = [1e7, 1e10];

function prove(search: Search, enumeration: Enumeration, method: string): void {
  const { incumbent, reduction, run } = search;
  run.method = "pigeonhole";
  run.facts.reason = search.target
    ? "the answer takes no search: it is the rounded target, or the lattice's only vector"
    : "a coordinate has image zero, or two have the same image up to sign";
  pigeonhole(search);
  if (reduction.columns.length === 0) {
    search.offer(search.rounded.map(() => 0n));
    incumbent.close();
  }
  if (incumbent.proved) return;
  const { steps, bytes } = enumeration;
  const quick: Candidate = { method: "enumeration", steps, bytes, unsure: true, search: () => enumeration.prove() };
  const candidates = (): Candidate[] => {
    const census = new Census(search);
    const { fitted } = enumeration;
    const byImage = [byTable(search, census), byCollision(search, census)];
    if (!fitted) return [...byImage, quick];
    if (steps < FITTED_STEPS) enumeration.reduced();
    const isPoorFit = enumeration.walkSteps > POOR_FIT_STEPS;
    return [
      ...byImage,
      isPoorFit ? { ...quick, steps: enumeration.walkSteps } : quick,
      { ...quick, steps: isPoorFit ? FITTED_STEPS : Infinity, search: fitted },
    ];
  };
  runBest(candidates, method, run, quick);
}

function listers(search: Search, enumeration: Enumeration, optimum: bigint, tally: Tally): Candidate[] {
  const { norm, floor, target, run } = search;
  const level = norm.tiesUpTo(optimum);
  const census = new Census(search);
  const listing = (LISTED_VECTOR_STEPS * census.count(level)) / 2 ** search.volumeBits || 0;
  const take = (vector: bigint[]): void => {
    if ((target || !isZero(vector)) && search.valueOf(vector) <= level) tally.add(() => vector);
  };
  const byCounting = (): void => {
    const optima = sparseTable(search.walk(level, floor), run);
    verify(optima !== undefined, "the table reaches the optimum");
    tally.count = optima.count;
    for (const shifts of optima.each()) {
      if (tally.isFull) break;
      tally.list(search.shifted(shifts));
    }
  };
  const byColliding = (): void => {
    const walk = search.walk(level, floor);
    const found = (shifts: number[]): bigint => {
      take(search.shifted(shifts));
      return walk.budget;
    };
    collide(walk, { once: true, rarity: Infinity, found }, run);
  };
  const byWalking = (): void => {
    for (const vector of enumeration.vectors(() => level)) {
      take(vector);
      if (!target) take(negated(vector));
    }
  };
  const lister = (method: string, steps: number, bytes: number, list: () => void): Candidate => ({
    method,
    steps,
    bytes,
    unsure: true,
    search() {
      tally.clear();
      list();
    },
  });
  const [states, sets] = [sparseStates(search, census, level), collisionSets(search, census, level)];
  return [
    // The table counts exact ties only, and a fractional p has near ones.
    norm.isFractional
      ? lister("table", Infinity, Infinity, byColliding)
      : lister("table", SPARSE_MOVE_STEPS * states * census.choices(level), 400 * states, byCounting),
    lister("collision", 30 * sets + listing, ENTRY_BYTES * sets, byColliding),
    lister("enumeration", enumeration.steps + listing, enumeration.bytes, byWalking),
  ];
}

/** Proves the optimum into the search's incumbent. With a tally, it then counts and lists every optimal vector. */
export function searchLattice(search: Search, basis: () => Rows, method: string, tally?: Tally): void {
  const enumeration = new Enumeration(search, basis);
  prove(search, enumeration, method);
  const { incumbent, reduction, run } = search;
  verify(incumbent.proved && incumbent.best !== undefined, "the search ends with a proof");
  const optimum = incumbent.best.value;
  if (!tally) return;
  if (reduction.columns.length === 0) tally.add(() => search.rounded.map(() => 0n));
  else runBest(() => listers(search, enumeration, optimum, tally), method, run);
}
