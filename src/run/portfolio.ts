// The choice among methods. The one with the cheapest estimate goes first. Estimates can be wrong, so it runs on a
// budget; if that runs out, every method that could finish in the budget has a turn, and the budget grows fourfold.
// Once the cheapest has far outrun its estimate, the others' may be as wrong, and each of them gets a small share too.
// Before a long first turn, each method whose estimate is unsure has a brief one, in case the input is easy for it.
// Methods share one incumbent, and keep what they have proved from turn to turn.
import { InputError, Stopped } from "./errors.ts";
import type { Run } from "./run.ts";

export interface Candidate {
  readonly method: string;
  /** The estimated work and memory. `Infinity` marks a method that looks hopeless here. */
  readonly steps: number;
  readonly bytes: number;
  /** The estimates may be far too high, so the method gets a small share of every round. */
  readonly unsure?: boolean;
  /** Its search ends in one `SharedWork` with `isLast`, so shards can split it. */
  readonly splits?: boolean;
  /** Runs until the optimum is proved. It is called again after a turn has been cut short. */
  readonly search: () => void;
}

/** Thrown by a method that finds out at work that it does not suit the input. */
export class Unsuited extends InputError {}

const FIRST_BUDGET = 2e6;
const LARGEST_FIRST_BUDGET = 1e9;
const GROWTH = 4;
const UNSURE_SHARE = 1 / 8;
/** Estimating all methods costs about this much, so a method that is cheaper still is simply run. */
const ESTIMATE_STEPS = 3e5;

const stepsWithin = ({ steps, bytes }: Candidate, run: Run): number =>
  bytes <= run.room ? Math.min(steps, 1e300) : 1e301;

/** Gives a method a turn, and says whether it finished. Shards split only the work of one that `splits`. */
function turn(candidate: Candidate, budget: number, run: Run): boolean {
  const { splitter } = run;
  if (!splitter || candidate.splits) return run.turn(splitter ? Infinity : budget, candidate.search);
  run.splitter = undefined;
  try {
    return run.turn(budget, candidate.search);
  } finally {
    run.splitter = splitter;
  }
}

/** The turn of the method that leads. If it is long and cannot be split, one shard goes on alone. */
function lead(candidate: Candidate, budget: number, run: Run): boolean {
  const { splitter } = run;
  if (splitter && !candidate.splits) {
    // Short work may be the set-up of something that can be split, so every shard does it.
    const isShort = candidate.steps <= LARGEST_FIRST_BUDGET;
    if (isShort && turn(candidate, Math.min(budget, LARGEST_FIRST_BUDGET), run)) return true;
    run.splitter = undefined;
    splitter.keepWhole();
  }
  return turn(candidate, budget, run);
}

function takeTurns(candidates: readonly Candidate[], run: Run): void {
  const ranked = candidates.toSorted((a, b) => stepsWithin(a, run) - stepsWithin(b, run));
  const alive = new Set(ranked);
  const tried = new Set<string>();
  let failure: Error | undefined;
  const finishes = (candidate: Candidate, work: () => boolean): boolean => {
    run.method = candidate.method;
    tried.add(candidate.method);
    if (tried.size > 1) run.facts.reason = `it came last as ${[...tried].join(" and ")} took turns on rising budgets`;
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Unsuited || (error instanceof Stopped && error.reason === "memory"))) throw error;
      if (!(failure instanceof Stopped)) failure = error;
      alive.delete(candidate);
      return false;
    }
  };
  let budget = Math.max(FIRST_BUDGET, Math.min(GROWTH * ranked[0].steps, LARGEST_FIRST_BUDGET));
  if (budget === LARGEST_FIRST_BUDGET) {
    const { reason = "" } = run.facts;
    for (const candidate of ranked.slice(1).filter(({ unsure }) => unsure)) {
      run.facts.reason = "it finished in a brief turn, ahead of a method whose estimate was long";
      if (
        finishes(candidate, () =>
          turn({ ...candidate, splits: false }, UNSURE_SHARE * Math.min(ranked[0].steps, budget), run),
        )
      )
        return;
      tried.clear();
    }
    run.facts.reason = reason;
  }
  for (; alive.size > 0; budget *= GROWTH) {
    for (const candidate of alive) {
      const [cheapest] = alive;
      const isDue = candidate === cheapest || stepsWithin(candidate, run) <= budget;
      const mayBeMisjudged = budget >= GROWTH * cheapest.steps && candidate.bytes <= run.room;
      if (!isDue && !candidate.unsure && !mayBeMisjudged) continue;
      const steps = alive.size === 1 ? Infinity : budget * (isDue ? 1 : UNSURE_SHARE);
      if (finishes(candidate, () => (candidate === cheapest ? lead : turn)(candidate, steps, run))) return;
    }
  }
  throw failure;
}

/**
 * Runs the forced method, or chooses for `auto`, and returns once the optimum is proved. `quick` is one of the
 * candidates, whose estimate comes cheaply.
 */
export function runBest(allCandidates: () => Candidate[], forced: string, run: Run, quick?: Candidate): void {
  run.endSetup();
  const listed = run.explains ? allCandidates() : undefined;
  if (listed) run.facts.estimates = listed;
  if (forced === "auto" && quick && quick.steps < ESTIMATE_STEPS) {
    run.method = quick.method;
    run.facts.reason = "it costs less than weighing the other methods would";
    if (turn(quick, FIRST_BUDGET, run)) return;
  }
  const candidates = (listed ?? allCandidates()).filter(({ method }) => forced === "auto" || method === forced);
  run.facts.reason =
    forced === "auto" ? "its estimate was the cheapest of those that fit in memory" : "it was asked for";
  takeTurns(candidates, run);
}
