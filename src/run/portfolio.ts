// The choice among methods. The one with the cheapest estimate goes first. Estimates can be wrong, so it runs on a
// budget; if that runs out, every method that could finish in the budget has a turn, and the budget grows fourfold.
// Methods share one incumbent, and keep what they have proved from turn to turn.
import { InputError, Stopped } from "./errors.ts";
import type { Run } from "./run.ts";
import { oneOf } from "./words.ts";

export interface Candidate {
  readonly method: string;
  /** The estimated work and memory. `Infinity` marks a method that is hopeless here. */
  readonly steps: number;
  readonly bytes: number;
  /** The estimate may be far too high, so the method gets a small share of every round. */
  readonly unsure?: boolean;
  /** Runs until the optimum is proved. It is called again after a turn has been cut short. */
  readonly search: () => void;
}

/** Thrown by a method that finds out at work that it does not suit the input. */
export class Unsuited extends InputError {}

const FIRST_BUDGET = 2e6;
const GROWTH = 4;
const UNSURE_SHARE = 1 / 8;

function takeTurns(ranked: readonly Candidate[], run: Run): void {
  const alive = new Set(ranked);
  const tried = new Set<string>();
  for (let budget = Math.max(FIRST_BUDGET, Math.min(GROWTH * ranked[0].steps, 1e9)); alive.size > 0; budget *= GROWTH) {
    for (const candidate of alive) {
      const [cheapest] = alive;
      const isDue = candidate === cheapest || candidate.steps <= budget;
      if (!isDue && !candidate.unsure) continue;
      run.method = candidate.method;
      const others = [...tried].filter((method) => method !== candidate.method);
      if (others.length > 0) run.facts.reason = `it was ahead when it and ${oneOf(others)} had rising budgets in turn`;
      tried.add(candidate.method);
      try {
        if (run.turn(alive.size === 1 ? Infinity : budget * (isDue ? 1 : UNSURE_SHARE), candidate.search)) return;
      } catch (error) {
        const dropsOut = error instanceof Unsuited || (error instanceof Stopped && error.reason === "memory");
        if (!dropsOut || (error instanceof Unsuited && ranked.length === 1)) throw error;
        alive.delete(candidate);
      }
    }
  }
  throw new Stopped("memory");
}

/** Runs the forced method, or chooses for `auto`. Returns once a candidate has proved the optimum. */
export function runBest(candidates: readonly Candidate[], forced: string, run: Run): void {
  run.facts.estimates = candidates;
  run.facts.setupSeconds ??= run.seconds;
  run.facts.reason =
    forced === "auto" ? "it had the cheapest estimate among the methods that fit in memory" : "it was asked for";
  const allowed = candidates.filter(({ method, bytes }) => (forced === "auto" ? bytes <= run.room : method === forced));
  if (allowed.length === 0) throw new Stopped("memory");
  takeTurns(
    allowed.sort((a, b) => Math.min(a.steps, Number.MAX_VALUE) - Math.min(b.steps, Number.MAX_VALUE)),
    run,
  );
}
