// The commands that solve one problem: read it, let the flags override its fields, solve it and print the answer.

import { solve } from "../api/solve.ts";
import { Threads } from "../crew/threads.ts";
import { decodeBytes, isGzip } from "../formats/encoding.ts";
import { inFile, withFileName } from "../formats/file-name.ts";
import { draftProblem, draftVector } from "../formats/read.ts";
import type { AnyProblem, AnyResult } from "../model/any.ts";
import { checkLattice } from "../model/lattice/check.ts";
import { withTeam } from "../model/options.ts";
import type { ProblemKind, Progress, Vector } from "../model/problems.ts";
import { InputError } from "../run/errors.ts";
import type { Splitter } from "../run/share.ts";
import { progressText } from "../text/explanation.ts";
import { resultJson } from "../text/json.ts";
import { EXIT, exitCodeOf } from "./exit.ts";
import type { ProblemFlags } from "./flags.ts";
import { fileNameOf, readBytes } from "./input.ts";
import { print } from "./print.ts";
import { canShowStatus, clearStatus, QUIET_SECONDS, showStatus, writeError, writeOut } from "./terminal.ts";

function warn(flags: ProblemFlags, fileName: string | undefined, warnings: readonly string[]): void {
  if (!flags.quiet) for (const warning of warnings) writeError(`subdet: warning: ${inFile(fileName, warning)}\n`);
}

async function readText(fileName: string | undefined, flags: ProblemFlags): Promise<string> {
  const bytes = await readBytes(fileName);
  const gzip = isGzip(bytes) ? await import("../formats/gzip.ts") : undefined;
  const decoded = withFileName(fileName, () => decodeBytes(gzip ? gzip.gunzip(bytes) : bytes));
  warn(flags, fileName, decoded.warnings);
  return decoded.text;
}

async function readTarget(fileName: string | undefined, flags: ProblemFlags): Promise<Vector | undefined> {
  if (flags.target === undefined && flags.targetFile === undefined) return undefined;
  const name = flags.target === undefined ? fileNameOf(flags.targetFile) : "--target";
  if (name === undefined && fileName === undefined) {
    throw new InputError("--target-file: standard input cannot hold both the lattice and the target");
  }
  const text = flags.target ?? (await readText(name, flags));
  const { vector, warnings } = withFileName(name, () => draftVector(text, flags.rationalize));
  warn(flags, name, warnings);
  return vector;
}

/** Refuses a bad norm before the input is read, and by the flag's name. */
function checkNorm(norm: string): void {
  try {
    checkLattice("svp", { basis: [[1]], norm });
  } catch (error) {
    throw error instanceof InputError ? new InputError(`--${error.message}`) : error;
  }
}

async function readFacets(name: string, flags: ProblemFlags): Promise<{ facets: unknown }> {
  const text = await readText(name, flags);
  const options = { problem: "svp", fileName: name, rationalize: flags.rationalize } as const;
  const { fields, warnings } = withFileName(name, () => draftProblem(text, options));
  warn(flags, name, warnings);
  return { facets: fields.basis };
}

/** The fields of the problem that flags set. */
async function flaggedFields(flags: ProblemFlags): Promise<object> {
  const { norm, facets, transform, within, delta, blockSize, interior, conflict, gap } = flags;
  if (norm !== undefined) checkNorm(norm);
  const [rhs, moduli] = (["rhs", "moduli"] as const).map((key) => {
    const text = flags[key];
    return text === undefined ? text : withFileName(`--${key}`, () => draftVector(text, flags.rationalize).vector);
  });
  const measure = facets === undefined ? norm : await readFacets(facets, flags);
  const fields = { norm: measure, transform, within, delta, blockSize, rhs, moduli, interior, conflict, gap };
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

async function readProblem(kind: ProblemKind, fileName: string | undefined, flags: ProblemFlags): Promise<AnyProblem> {
  const { format, columns, allInteger, gram, rationalize } = flags;
  const flagged = await flaggedFields(flags);
  const target = await readTarget(fileName, flags);
  const text = await readText(fileName, flags);
  const options = { problem: kind, fileName, format, columns, allInteger, gram, rationalize, target };
  const { fields, warnings } = withFileName(fileName, () => draftProblem(text, options));
  warn(flags, fileName, warnings);
  return { ...fields, ...flagged } as unknown as AnyProblem;
}

function showProgress(progress: Progress): void {
  if (progress.seconds >= QUIET_SECONDS) showStatus(progressText(progress));
}

export async function runProblem(kind: ProblemKind, operand: string | undefined, flags: ProblemFlags): Promise<number> {
  const fileName = fileNameOf(operand);
  const problem = await readProblem(kind, fileName, flags);
  const { method, timeLimit, memoryLimit, explain, all, limit } = flags;
  const onProgress = !flags.quiet && (await canShowStatus()) ? showProgress : undefined;
  const crew = new Threads(`${__dirname}/worker.cjs`, flags.jobs);
  const options = { method, memoryLimit, all, limit };
  const solveWith = (splitter?: Splitter): AnyResult =>
    withFileName(fileName, () =>
      solve(problem, withTeam({ ...options, timeLimit, explain, onProgress }, { crew, splitter })),
    );
  let result: AnyResult;
  try {
    if (flags.shard) return (await import("./shard/share.ts")).runShard({ problem, options }, flags.shard, solveWith);
    result = solveWith();
  } catch (error) {
    if (!(error instanceof InputError) || !flags.json) throw error;
    writeOut(`${resultJson({ status: "error", message: error.message }, problem.id)}\n`);
    return EXIT.error;
  } finally {
    crew.close();
    clearStatus();
  }
  const failure =
    flags.plot === undefined ? undefined : (await import("./picture.ts")).savePicture(problem, result, flags.plot);
  // The answer may have taken long, so it is printed even if its picture failed.
  print(problem, result, flags);
  if (failure === undefined) return exitCodeOf(result);
  writeError(`subdet: --plot: ${failure}\n`);
  return EXIT.error;
}
