// What every public call shares: its limits, its progress reports, and the fields that close its result.

import type { CheckedOptions } from "../model/options.ts";
import type { Progress } from "../model/problems.ts";
import { rationalizeProblem } from "../model/rationalize.ts";
import type { Explanation, Outcome } from "../model/results.ts";
import type { CheckedListing } from "../model/schemas.ts";
import { Stopped } from "../run/errors.ts";
import { Run } from "../run/run.ts";
import { Tally } from "../run/tally.ts";

export type Standing = Pick<Progress, "best" | "bound">;

/** Starts the clock. `standing` gives the best value and the bound for progress reports. */
export function startRun(options: CheckedOptions, standing: () => Standing = () => ({})): Run {
  const run = new Run(options);
  const { onProgress } = options;
  run.crew = options.crew;
  run.splitter = options.splitter;
  // V8 puts a function literal that is assigned straight to a property in its old space, and there it would keep each
  // finished problem of a batch alive until a full collection.
  run.report = onProgress && ((seconds) => onProgress({ seconds, method: run.method, ...standing() }));
  return run;
}

/** The problem as the options ask for it to be read. */
export const asRead = (problem: unknown, options: CheckedOptions): unknown =>
  options.rationalize ? rationalizeProblem(problem) : problem;

/** A tally for the optima, if the problem or the options ask for all of them. */
export function tallyFor(problem: CheckedListing, options: CheckedOptions, run: Run): Tally | undefined {
  return (options.all ?? problem.all) ? new Tally(options.limit ?? problem.limit, run) : undefined;
}

function explain(run: Run): Explanation {
  const { group, estimates = [], reason = "it is the only one for this problem", setupSeconds, ...sizes } = run.facts;
  const { seconds } = run;
  return {
    ...sizes,
    ...(group && { delta: group.reduce((order, factor) => order * factor, 1n), group: group.toReversed() }),
    estimates: estimates
      .filter(({ method }, k) => method !== estimates[k - 1]?.method)
      .map(({ method, steps, bytes }) => ({
        method,
        seconds: steps / 1e9,
        mebibytes: bytes / 2 ** 20,
      })),
    reason:
      run.method === "set-up"
        ? "The run ended during set-up, before any method was needed."
        : `${run.method} ran because ${reason}.`,
    seconds,
    setupSeconds: setupSeconds ?? seconds,
  };
}

/** Completes a result. */
export function finish<const Kind extends string, const Answer extends object>(
  problem: Kind,
  answer: Answer,
  run: Run,
  options: CheckedOptions,
): Outcome<Kind> & Answer {
  const { n, m } = run.facts;
  const stats: { steps: number; n?: number; m?: number } = { steps: Math.round(run.steps) };
  if (n !== undefined) stats.n = n;
  if (m !== undefined) stats.m = m;
  const result = Object.assign({ problem }, answer, { method: run.method, stats });
  return options.explain ? { ...result, explanation: explain(run) } : result;
}

/** Runs `work` and gives its answer, or the answer of `stopped` if it meets a limit. */
export function answerOr<const A, const B>(
  work: () => A,
  stopped: (limit: { status: "limit"; reason: "time" | "memory" }) => B,
): A | B {
  try {
    return work();
  } catch (error) {
    if (error instanceof Stopped) return stopped({ status: "limit", reason: error.reason });
    throw error;
  }
}
