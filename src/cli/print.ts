// Prints a result in the form that the flags ask for.
import type { AnyProblem, AnyResult } from "../model/any.ts";
import { explanationText } from "../text/explanation.ts";
import { resultJson } from "../text/json.ts";
import { fplllText, resultText } from "../text/result.ts";
import type { ProblemFlags } from "./flags.ts";
import { writeError, writeOut } from "./terminal.ts";

export function print(problem: AnyProblem, result: AnyResult, flags: Pick<ProblemFlags, "json" | "formatOut">): void {
  const explanation = flags.json ? "" : explanationText(result);
  if (flags.json) writeOut(`${resultJson(result, problem.id)}\n`);
  else if (flags.formatOut) {
    // A script takes whatever it finds on standard output for the answer.
    const vector = fplllText(result);
    writeOut(vector ?? "");
    writeError((vector === undefined ? resultText(result, problem) : "") + explanation);
  } else writeOut(resultText(result, problem) + (explanation && `\n${explanation}`));
}
