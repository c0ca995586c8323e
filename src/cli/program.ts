// The commands. Each loads its code only when it runs.
import { Command } from "commander";
import { PROBLEM_KINDS, type ProblemKind } from "../model/problems.ts";
import { type BatchFlags, batchFlags, type MergeFlags, type ProblemFlags, problemFlags } from "./flags.ts";
import { writeError, writeOut } from "./terminal.ts";

/** The package's version, which the build fills in. */
declare const VERSION: string;

const SUMMARIES: Readonly<Record<ProblemKind, readonly [summary: string, example: string]>> = {
  svp: ["a shortest nonzero vector of a lattice", 'echo "[[5 0][1 3]]" | subdet svp --norm inf'],
  cvp: ["a lattice vector closest to a target", 'subdet cvp lattice.txt --target "7/2 7"'],
  ball: ["the lattice vectors within a value, counted by shells", "subdet ball e8.txt --gram --within 6 --limit 0"],
  minima: ["the successive minima of a lattice", "subdet minima lattice.txt --norm 1"],
  lll: ["a reduced basis, by LLL or BKZ", "subdet lll lattice.txt --block-size 20 --format-out fplll"],
  linear: ["every integer solution of equations and congruences", 'echo "6 10 15" | subdet linear --rhs 1'],
  ilp: ["an optimal point of an integer, mixed or linear program", "subdet ilp model.mps.gz --time-limit 60"],
  width: ["the lattice width of a polytope, with a flat direction", "subdet width vertices.csv"],
  points: ["the integer points of a polytope, listed or counted", "subdet points polytope.ine --limit 10"],
  ehrhart: ["the Ehrhart polynomial of a polytope, with h* and the volume", "subdet ehrhart vertices.csv"],
  hnf: ["the Hermite normal form of an integer matrix", "subdet hnf matrix.txt --transform"],
  snf: ["the Smith normal form of an integer matrix", "subdet snf matrix.mat"],
  minors: ["the largest minor of order rank, and the gcd of those minors", "subdet minors matrix.txt"],
};

const FILE_HELP = "the input; standard input if it is - or left out";
const EXIT_HELP = `
Exit codes:
  0  solved, or proved infeasible or unbounded
  1  a fault of subdet's own
  2  bad input
  3  stopped at a time or memory limit`;

export function buildProgram(): Command {
  const program = new Command("subdet")
    .description("Exact answers to lattice problems and integer programs. Vectors are rows.")
    .usage("<command> [file] [options]")
    .version(VERSION, "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print the options of a command")
    .addHelpText("after", EXIT_HELP)
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .configureOutput({ writeOut, writeErr: writeError, outputError: () => {} })
    .exitOverride();
  for (const kind of PROBLEM_KINDS) {
    const [summary, example] = SUMMARIES[kind];
    const command = program.command(kind).description(summary).argument("[file]", FILE_HELP);
    for (const flag of problemFlags(kind)) command.addOption(flag);
    command
      .addHelpText("after", `\nExample:\n  ${example}`)
      .action(async (file: string | undefined, flags: ProblemFlags) => {
        const { runProblem } = await import("./problem.ts");
        process.exitCode = await runProblem(kind, file, flags);
      });
  }
  const batch = program
    .command("batch")
    .description("one JSON problem a line in, one result a line out")
    .argument("[file]", FILE_HELP);
  for (const flag of batchFlags()) batch.addOption(flag);
  batch
    .addHelpText("after", "\nExample:\n  subdet batch problems.jsonl --output results.jsonl")
    .action(async (file: string | undefined, flags: BatchFlags) => {
      const { runBatch } = await import("./batch/run.ts");
      process.exitCode = await runBatch(file, flags);
    });
  program
    .command("merge")
    .description("the whole answer, from the results of one problem's shards")
    .argument("<files...>", "what each --shard I/N printed; - is standard input")
    .option("--json", "print one JSON object, for errors too")
    .addHelpText("after", "\nExample:\n  subdet merge shard-*.json")
    .action(async (files: string[], flags: MergeFlags) => {
      const { runMerge } = await import("./shard/merge.ts");
      process.exitCode = await runMerge(files, flags);
    });
  return program;
}
