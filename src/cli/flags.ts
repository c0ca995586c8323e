// The flags, and the readers of their values.
import { Option } from "commander";
import { FORMATS, type Format } from "../formats/format.ts";
import { parseNumber } from "../model/number.ts";
import { MOST_JOBS } from "../model/options.ts";
import { METHODS, type Method, type Options, PROBLEM_KINDS, type ProblemKind } from "../model/problems.ts";
import { InputError } from "../run/errors.ts";
import { oneOf, quote, suggestion } from "../run/words.ts";

/** The flags that hold for each problem, alone or in a batch. */
export type Settings = Pick<Options, "method" | "timeLimit" | "memoryLimit" | "rationalize">;

export interface ProblemFlags extends Settings {
  readonly json?: boolean;
  readonly explain?: boolean;
  readonly quiet?: boolean;
  readonly format?: Format;
  readonly columns?: boolean;
  readonly norm?: string;
  readonly target?: string;
  readonly targetFile?: string;
  readonly transform?: boolean;
  readonly all?: boolean;
  readonly limit?: number;
  readonly allInteger?: boolean;
  readonly formatOut?: "fplll";
  readonly plot?: string;
  readonly facets?: string;
  readonly gram?: boolean;
  readonly within?: string;
  readonly delta?: string;
  readonly blockSize?: string;
  readonly rhs?: string;
  readonly moduli?: string;
  readonly interior?: boolean;
  readonly conflict?: boolean;
  readonly gap?: string;
  readonly jobs?: number;
  readonly shard?: Shard;
}

export type MergeFlags = Pick<ProblemFlags, "json">;

/** The part `index` of `count`, counted from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface BatchFlags extends Settings {
  readonly jobs?: number;
  readonly output?: string;
  readonly shard?: Shard;
  readonly format?: "json" | "palp";
  readonly problem?: "width" | "points" | "ehrhart";
  readonly limit?: number;
  readonly quiet?: boolean;
}

/** A flag whose value `read` gives, or refuses by giving nothing. */
function valued<T>(
  syntax: string,
  help: string,
  expected: string,
  read: (text: string) => T | undefined,
  known: readonly string[] = [],
): Option {
  return new Option(syntax, help).argParser((text: string): T => {
    const value = read(text);
    if (value !== undefined) return value;
    throw new InputError(`${/--\S+/.exec(syntax)}: expected ${expected}, got ${quote(text)}${suggestion(text, known)}`);
  });
}

function choice(syntax: string, help: string, words: readonly string[]): Option {
  const read = (text: string): string | undefined => words.find((word) => word === text.toLowerCase());
  return valued(syntax, `${help}: ${oneOf(words)}`, oneOf(words), read, words);
}

function amount(text: string): number | undefined {
  return /^(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(text) && Number(text) < Infinity ? Number(text) : undefined;
}

function integerIn(text: string, least: number, most: number): number | undefined {
  const value = amount(text);
  return value !== undefined && Number.isInteger(value) && value >= least && value <= most ? value : undefined;
}

/** The ending keeps `--plot lattice.txt` from overwriting the input that it was meant to read. */
const svgName = (text: string): string | undefined => (/\.svg$/i.test(text) ? text : undefined);

function shard(text: string): Shard | undefined {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  return index >= 1 && index <= count ? { index, count } : undefined;
}

function settingFlags(methods: readonly Method[], scope = ""): Option[] {
  return [
    choice("--method <M>", "the method", ["auto", ...methods]),
    valued(
      "--time-limit <S>",
      `stop${scope} after S seconds, with the best so far and a bound`,
      "a number of seconds",
      amount,
    ),
    valued(
      "--memory-limit <MIB>",
      `working memory${scope && ` for${scope}`} (default: 2048)`,
      "a number of MiB",
      amount,
    ),
    new Option("--rationalize", "read decimals of 15 digits or more as the simplest fractions that agree"),
    new Option("--quiet", "no progress and no warnings"),
  ];
}

/** An exact number, which is passed on as it was written. */
function number(syntax: string, help: string): Option {
  const read = (text: string): string | undefined => {
    try {
      parseNumber(text);
      return text;
    } catch {
      return undefined;
    }
  };
  return valued(syntax, help, "a number such as 12, 7/2 or 0.25", read);
}

const limitFlag = (): Option =>
  valued("--limit <N>", "list at most N (default: 100000); counts stay full", "an integer, 0 or more", (text) =>
    integerIn(text, 0, Number.MAX_SAFE_INTEGER),
  );
const jobsFlag = (help: string): Option =>
  valued("--jobs <N>", `${help} (default: all cores)`, `an integer from 1 to ${MOST_JOBS}`, (text) =>
    integerIn(text, 1, MOST_JOBS),
  );
const shardFlag = (help: string): Option => valued("--shard <I/N>", help, "I/N with 1 ≤ I ≤ N", shard);

const SEARCHES: readonly ProblemKind[] = ["svp", "cvp", "ball", "minima"];
const SHARED: readonly ProblemKind[] = ["svp", "cvp", "ball", "ilp", "width", "points", "ehrhart"];

/** The flags that only some commands take. */
const SPECIAL_FLAGS: readonly (readonly [kinds: readonly ProblemKind[], make: () => Option])[] = [
  [SEARCHES, () => new Option("--norm <P>", "a rational p > 0, or inf (default: 2)")],
  [
    SEARCHES,
    () => new Option("--facets <F>", "measure by the gauge of {y : facets · y ≤ 1}, from a file").conflicts("norm"),
  ],
  [[...SEARCHES, "lll"], () => new Option("--gram", "the matrix is a Gram matrix, or its lower triangle")],
  [["cvp", "ball"], () => new Option("--target <VECTOR>", 'the target, such as "1 2 3/2"').conflicts("targetFile")],
  [["cvp", "ball"], () => new Option("--target-file <F>", "a file that holds the target")],
  [["ball"], () => number("--within <V>", "count the vectors whose value is at most V")],
  [["lll"], () => number("--delta <D>", "the factor in Lovász's condition (default: 0.99)")],
  [["lll"], () => number("-b, --block-size <N>", "run BKZ with blocks of N as well")],
  [["linear"], () => new Option("--rhs <VECTOR>", "the right-hand sides (default: 0)")],
  [["linear"], () => new Option("--moduli <VECTOR>", "a modulus for each row, with 0 for an equation")],
  [["lll", "hnf", "snf"], () => new Option("--transform", "also give the unimodular transforms")],
  [["svp", "cvp", "ilp", "width"], () => new Option("--all", "list and count every optimum")],
  [["svp", "cvp", "ball", "ilp", "width", "points"], limitFlag],
  [["points"], () => new Option("--interior", "also count the relative interior")],
  [["ilp"], () => new Option("--conflict", "if it is infeasible, name constraints that cannot all hold")],
  [["ilp"], () => number("--gap <G>", "stop once the bound is within this share of the value")],
  [["ilp"], () => new Option("--all-integer", "take continuous variables as integers")],
  [
    PROBLEM_KINDS.filter((kind) => kind !== "ilp"),
    () => new Option("--columns", "the vectors are the columns of the matrix"),
  ],
  [
    ["svp", "cvp", "lll"],
    () => choice("--format-out <F>", "print the bare vector or basis in this format", ["fplll"]).conflicts("json"),
  ],
  [
    [...SEARCHES, "lll", "ilp", "width", "points", "ehrhart"],
    () =>
      valued(
        "--plot <OUT.svg>",
        "draw a problem in the plane, with its answer",
        "a file name that ends in .svg",
        svgName,
      ),
  ],
  [SHARED, () => jobsFlag("threads for a long search")],
  [SHARED, () => shardFlag("do share I of N of the work, for merge").conflicts(["plot", "formatOut"])],
];

/** A flag of other commands stays out of the help, and says where it belongs when it is used. */
function misplaced(flag: Option, kinds: readonly ProblemKind[], kind: ProblemKind): Option {
  return new Option(flag.flags).hideHelp().argParser(() => {
    throw new InputError(`${flag.long} applies to ${oneOf(kinds)}, not to ${kind}`);
  });
}

export function problemFlags(kind: ProblemKind): Option[] {
  return [
    ...SPECIAL_FLAGS.map(([kinds, make]) => (kinds.includes(kind) ? make() : misplaced(make(), kinds, kind))),
    choice("--format <F>", "the input's format", FORMATS),
    new Option("--json", "print one JSON object, for errors too"),
    new Option("--explain", "tell the sizes, the estimates and why this method ran"),
    ...settingFlags(METHODS[kind]),
  ];
}

export function batchFlags(): Option[] {
  return [
    jobsFlag("worker threads"),
    new Option("--output <F>", "write to F, and resume there if a run was stopped"),
    shardFlag("solve problems I, I + N, I + 2N, …, counting from 1"),
    choice("--format <F>", "the input's format", ["json", "palp"]),
    choice("--problem <KIND>", "what to compute for each polytope of a PALP list", ["width", "points", "ehrhart"]),
    limitFlag(),
    new Option("--json", "results are JSON in any case").hideHelp(),
    ...settingFlags([...new Set(Object.values(METHODS).flat())], " each line"),
  ];
}
