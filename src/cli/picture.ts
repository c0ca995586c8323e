// Saves the picture that --plot asks for.

import { writeFileSync } from "node:fs";
import type { AnyProblem, AnyResult } from "../model/any.ts";
import { plot } from "../plot/index.ts";
import { InputError } from "../run/errors.ts";
import { printable } from "../run/words.ts";
import { causeOf, codeOf } from "./terminal.ts";

/** Gives the cause if the picture cannot be drawn or written. */
export function savePicture(problem: AnyProblem, result: AnyResult, path: string): string | undefined {
  try {
    writeFileSync(path, plot(problem, result));
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    if (codeOf(error)) return `${printable(path)}: cannot be written: ${causeOf(error)}`;
    throw error;
  }
}
