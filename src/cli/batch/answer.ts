// One line of a batch to its result. The result depends on the line and the settings alone, never on the thread.
import { SIZE_LIMIT } from "../../formats/encoding.ts";
import { readJson } from "../../formats/json.ts";
import { Source } from "../../formats/source.ts";
import { solve } from "../../index.ts";
import { isRecord } from "../../model/fields.ts";
import type { Options, Problem } from "../../model/problems.ts";
import { InputError } from "../../run/errors.ts";
import { resultJson } from "../../text/json.ts";
import { EXIT, exitCodeOf } from "../exit.ts";
import { OutputError, writeError } from "../terminal.ts";
import type { Line } from "./lines.ts";

/** The results of consecutive lines, each ended by a line break, and the highest of their exit codes. */
export interface Answers {
  readonly text: string;
  readonly code: number;
}

function failure(message: string, id: unknown, code: number = EXIT.error): Answers {
  return { text: `${resultJson({ status: "error", message }, id)}\n`, code };
}

export function answerLine({ number, text }: Line, options: Options): Answers {
  if (text === null) return failure(`line ${number}: the line is longer than ${SIZE_LIMIT}`, undefined);
  let problem: unknown;
  try {
    problem = readJson(new Source(text, { firstLine: number }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const hint = /^\s*\{.*\}\s*$/s.test(text) ? "" : "; a batch has one whole object on each line";
    return failure(error.message + hint, undefined);
  }
  const id = isRecord(problem) ? problem.id : undefined;
  try {
    const result = solve(problem as Problem, options);
    // Joining flattens the many small pieces of the text, which would burden the collector while it waits.
    return { text: [resultJson(result, id), "\n"].join(""), code: exitCodeOf(result) };
  } catch (error) {
    if (error instanceof OutputError) throw error;
    if (error instanceof InputError) return failure(`line ${number}: ${error.message}`, id);
    const message = `line ${number}: internal error, not caused by the input: ${String(error)}`;
    writeError(`subdet: ${message}\n${error instanceof Error ? error.stack : ""}\n`);
    return failure(message, id, EXIT.fault);
  }
}
