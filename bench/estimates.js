// What the cost models predict against the steps that are counted, for each method on the benchmark's instances.
import { InputError, solve } from "../dist/index.js";
import { FAMILIES } from "./families.js";
import { Instances } from "./instances.js";

/** A method that is expected to take longer is not run, and a run is stopped at twice this. */
const MOST_SECONDS = 2;

function counted(problem, method) {
  try {
    const { status, stats } = solve(problem, { method, timeLimit: 2 * MOST_SECONDS });
    return { steps: stats.steps, sign: status === "limit" ? "> " : "" };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The counted steps include the set-up, which the estimates leave out. */
export function estimatesTable(families, seed) {
  const rows = [["Family", "Case", "Method", "Predicted steps", "Counted steps", "Counted over predicted"]];
  for (const family of families) {
    FAMILIES[family].make(new Instances(seed)).forEach((problem, k) => {
      const { estimates } = solve(problem, { explain: true, timeLimit: MOST_SECONDS }).explanation;
      for (const { method, seconds } of estimates) {
        const run = seconds <= MOST_SECONDS && counted(problem, method);
        if (!run) continue;
        const ratio = run.sign + (run.steps / seconds / 1e9).toPrecision(2);
        rows.push([
          family,
          k + 1,
          method,
          (seconds * 1e9).toExponential(1),
          run.sign + run.steps.toExponential(1),
          ratio,
        ]);
      }
    });
  }
  return rows;
}
