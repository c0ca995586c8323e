// The entry of the command line. It turns whatever goes wrong into a message and an exit code.
import { CommanderError } from "commander";
import { InputError } from "../run/errors.ts";
import { printable } from "../run/words.ts";
import { resultJson } from "../text/json.ts";
import { EXIT } from "./exit.ts";
import { buildProgram } from "./program.ts";
import { clearStatus, OutputError, writeError, writeOut } from "./terminal.ts";

function fail(message: string, code: number, details = ""): number {
  clearStatus();
  const [, , ...words] = process.argv;
  if (!words.includes("--json") || words[0] === "batch") writeError(`subdet: ${message}\n`);
  else writeOut(`${resultJson({ status: "error", message })}\n`);
  writeError(details);
  return code;
}

function report(error: unknown): number {
  if (error instanceof InputError) return fail(error.message, EXIT.error);
  if (error instanceof OutputError) {
    writeError(`subdet: ${error.message}\n`);
    return EXIT.error;
  }
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return EXIT.answered;
    if (error.code === "commander.help") return EXIT.error;
    const message = error.message.replace(/^error: /, "").replace(/\n\(Did you mean (.*)\)$/, "; did you mean $1");
    return fail(printable(message), EXIT.error);
  }
  const stack = error instanceof Error ? `${error.stack}\n` : "";
  return fail(`internal error, not caused by the input: ${printable(String(error))}`, EXIT.fault, stack);
}

buildProgram()
  .parseAsync()
  .catch((error: unknown) => process.exit(report(error)));
