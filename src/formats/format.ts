// The names of the formats. The command line needs them at start-up, before it loads any reader.

/**
 * The name of a file format. `"vrep"` is LattE's file of vertices, whose text looks just like its inequalities.
 *
 * @example
 * readProblem("2 2\n1 0\n0 3", { problem: "snf", format: "4ti2" }).problem.matrix; // => [[1n, 0n], [0n, 3n]]
 */
export type Format =
  | "json"
  | "brackets"
  | "table"
  | "4ti2"
  | "lp"
  | "mps"
  | "cdd"
  | "latte"
  | "vrep"
  | "palp"
  | "normaliz"
  | "polymake"
  | "matrix-market"
  | "gram";

/**
 * Every format that {@link readProblem} takes.
 *
 * @example
 * FORMATS.includes("mps"); // => true
 */
export const FORMATS: readonly Format[] = [
  "json",
  "brackets",
  "table",
  "4ti2",
  "lp",
  "mps",
  "cdd",
  "latte",
  "vrep",
  "palp",
  "normaliz",
  "polymake",
  "matrix-market",
  "gram",
];
