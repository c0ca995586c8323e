// The flags, and the readers of their values.
import { Option } from "commander";
import { FORMATS, type Format } from "../formats/format.ts";
import { METHODS, type Method, type Options, PROBLEM_KINDS, type ProblemKind } from "../model/problems.ts";
import { InputError } from "../run/errors.ts";
import { oneOf, quote, suggestion } from "../run/words.ts";

/** The flags that hold for each problem, alone or in a batch. */
export type Settings = Pick<Options, "method" | "timeLimit" | "memoryLimit">;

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
}

/** The part `index` of `count`, counted from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface BatchFlags extends Settings {
  readonly jobs?: number;
  readonly output?: string;
  readonly shard?: Shard;
  readonly quiet?: boolean;
}

const MOST_JOBS = 1024;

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
    throw new InputError(`${syntax.split(" ")[0]}: expected ${expected}, got ${quote(text)}${suggestion(text, known)}`);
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
    new Option("--quiet", "no progress and no warnings"),
  ];
}

/** The flags that only some commands take. */
const SPECIAL_FLAGS: readonly (readonly [kinds: readonly ProblemKind[], make: () => Option])[] = [
  [["svp", "cvp"], () => new Option("--norm <P>", "a rational p > 0, or inf (default: 2)")],
  [["cvp"], () => new Option("--target <VECTOR>", 'the target, such as "1 2 3/2"').conflicts("targetFile")],
  [["cvp"], () => new Option("--target-file <F>", "a file that holds the target")],
  [["hnf", "snf"], () => new Option("--transform", "also give the unimodular transforms")],
  [["svp", "cvp", "width"], () => new Option("--all", "list and count every optimum")],
  [
    ["svp", "cvp", "width", "points"],
    () =>
      valued("--limit <N>", "list at most N (default: 100000); counts stay full", "an integer, 0 or more", (text) =>
        integerIn(text, 0, Number.MAX_SAFE_INTEGER),
      ),
  ],
  [["ilp"], () => new Option("--all-integer", "take continuous variables as integers")],
  [
    PROBLEM_KINDS.filter((kind) => kind !== "ilp"),
    () => new Option("--columns", "the vectors are the columns of the matrix"),
  ],
  [
    ["svp", "cvp"],
    () => choice("--format-out <F>", "print the bare vector in this format", ["fplll"]).conflicts("json"),
  ],
  [
    ["svp", "cvp", "ilp", "width", "points"],
    () =>
      valued(
        "--plot <OUT.svg>",
        "draw a problem in the plane, with its answer",
        "a file name that ends in .svg",
        svgName,
      ),
  ],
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
    valued("--jobs <N>", "worker threads (default: all cores)", `an integer from 1 to ${MOST_JOBS}`, (text) =>
      integerIn(text, 1, MOST_JOBS),
    ),
    new Option("--output <F>", "write to F, and resume there if a run was stopped"),
    valued("--shard <I/N>", "solve problems I, I + N, I + 2N, …, counting from 1", "I/N with 1 ≤ I ≤ N", shard),
    new Option("--json", "results are JSON in any case").hideHelp(),
    ...settingFlags([...new Set(Object.values(METHODS).flat())], " each line"),
  ];
}
