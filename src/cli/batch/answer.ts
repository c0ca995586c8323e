// One line of a batch to its result. The result depends on the line and the settings alone, never on the thread.

import { solve } from "../../api/solve.ts";
import { SIZE_LIMIT } from "../../formats/encoding.ts";
import { readJson } from "../../formats/json.ts";
import { readPalpAt } from "../../formats/polytope/palp.ts";
import { Source } from "../../formats/source.ts";
import { tidyCharacters } from "../../formats/tidy.ts";
import { isRecord } from "../../model/fields.ts";
import type { Options, Problem, ProblemKind } from "../../model/problems.ts";
import { InputError } from "../../run/errors.ts";
import { resultJson } from "../../text/json.ts";
import { EXIT, exitCodeOf } from "../exit.ts";
import { OutputError, writeError } from "../terminal.ts";
import type { Line } from "./lines.ts";

/** What holds for every line. */
export interface Settings {
  /** Frozen, so that they are checked only once. */
  readonly options: Options;
  /** What to compute for each polytope of a PALP list. Without it, lines are JSON. */
  readonly kind: ProblemKind | undefined;
}

/** The results of consecutive lines, each ended by a line break, and the highest of their exit codes. */
export interface Answers {
  readonly text: string;
  readonly code: number;
}

function failure(message: string, id: unknown, code: number = EXIT.error): Answers {
  return { text: `${resultJson({ status: "error", message }, id)}\n`, code };
}

function hintFor(text: string): string {
  if (/^\s*\d+\s+\d/.test(text)) return "; a list of PALP needs --format palp";
  return /^\s*\{.*\}\s*$/s.test(text) ? "" : "; a batch has one whole object on each line";
}

export function answerLine({ number, text, id: place }: Line, { options, kind }: Settings): Answers {
  if (text === null) return failure(`line ${number}: the line is longer than ${SIZE_LIMIT}`, place);
  let problem: unknown;
  try {
    const source = new Source(kind ? tidyCharacters(text) : text, { firstLine: number });
    problem = kind ? { problem: kind, vertices: readPalpAt(source, 0).rows } : readJson(source);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return failure(error.message + (kind ? "" : hintFor(text)), place);
  }
  const id = place ?? (isRecord(problem) ? problem.id : undefined);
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
