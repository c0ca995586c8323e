// Text to a problem: tidies it, picks its reader, and poses what the reader found. The problem is not checked here.
import type { Exact } from "../exact/rational.ts";
import { checkKind } from "../model/check.ts";
import { describe, isRecord } from "../model/fields.ts";
import type { ProblemKind, Vector } from "../model/problems.ts";
import { rationalizeProblem } from "../model/rationalize.ts";
import { InputError } from "../run/errors.ts";
import type { Content, PlainMatrix } from "./content.ts";
import { detect, extensionOf } from "./detect.ts";
import { checkSize } from "./encoding.ts";
import type { Format } from "./format.ts";
import { readJson } from "./json.ts";
import { settleDecimals } from "./json-decimals.ts";
import { read4ti2 } from "./matrix/4ti2.ts";
import { opensBrackets, readBrackets } from "./matrix/brackets.ts";
import { readGram } from "./matrix/gram.ts";
import { MATRIX_MARKET, readMatrixMarket } from "./matrix/matrix-market.ts";
import { ANGLES, isLatex, readAngles, readLatex } from "./matrix/notations.ts";
import { readPrintedTable } from "./matrix/printouts.ts";
import { withoutSession } from "./matrix/session.ts";
import { readCdd } from "./polytope/cdd.ts";
import { readLatte, readLatteVertices } from "./polytope/latte.ts";
import { readNormaliz } from "./polytope/normaliz.ts";
import { readPalp } from "./polytope/palp.ts";
import { readPolymake } from "./polytope/polymake.ts";
import { isSagePolyhedron, readSagePolyhedron } from "./polytope/sage.ts";
import { pose } from "./pose.ts";
import { readLp } from "./program/lp.ts";
import { readMps } from "./program/mps.ts";
import { Source } from "./source.ts";
import { tidyCharacters, tidyLines } from "./tidy.ts";

/**
 * How to read a file. Every field is optional.
 *
 * @example
 * readProblem("5 1\n0 3", { problem: "svp", columns: true }).problem.basis; // => [[5n, 0n], [1n, 3n]]
 */
export interface ReadOptions {
  /** The kind of problem to pose. JSON may name its own, and LP and MPS files are `"ilp"`. */
  readonly problem?: ProblemKind | undefined;
  /** Its extension tells the format, and it opens every message. No file is opened. */
  readonly fileName?: string | undefined;
  /** Overrides what the extension and the content suggest. */
  readonly format?: Format | undefined;
  /** The vectors of a basis, of a list of vertices or of a plain matrix are its columns. */
  readonly columns?: boolean | undefined;
  /** The matrix is the Gram matrix of a lattice. It may be given by its lower triangle. */
  readonly gram?: boolean | undefined;
  /** A decimal of 15 or more significant digits is read as the simplest fraction that agrees with it to 15. */
  readonly rationalize?: boolean | undefined;
  /** The continuous variables of an LP or MPS file become integers. */
  readonly allInteger?: boolean | undefined;
  /** The target of `"cvp"` or `"ball"`. It replaces any in the file. */
  readonly target?: Vector | undefined;
}

/** The formats that people copy from a session. */
const PASTED: readonly Format[] = ["brackets", "table", "polymake"];

export interface Draft {
  readonly fields: Record<string, unknown>;
  readonly format: Format;
  readonly warnings: string[];
}

function sourceOf(lines: string, rationalize: boolean | undefined): Source {
  if (!/\S/.test(lines)) throw new InputError("the input is empty");
  return new Source(tidyCharacters(lines), { rationalize });
}

function bracketed(source: Source, shape?: "vector" | "triangle"): PlainMatrix {
  if (isLatex(source.text)) return readLatex(source);
  return ANGLES.test(source.text) ? readAngles(source) : readBrackets(source, shape);
}

function jsonContent(source: Source, shape: "triangle" | undefined): Content {
  const fields = readJson(source);
  if (isRecord(fields)) return { holds: "JSON", fields: settleDecimals(fields, source) };
  if (Array.isArray(fields) && Array.isArray(fields[0])) {
    return readBrackets(source.withText(tidyCharacters(source.text)), shape);
  }
  throw new InputError(`expected one problem as an object, got ${describe(fields)}; many go to batch, one a line`);
}

function contentOf(source: Source, format: Format, { fileName, gram }: ReadOptions): Content {
  const shape = gram ? "triangle" : undefined;
  switch (format) {
    case "json":
      return jsonContent(source, shape);
    case "brackets":
      return isSagePolyhedron(source.text) ? readSagePolyhedron(source) : bracketed(source, shape);
    case "table":
      return readPrintedTable(source, gram);
    case "4ti2":
      return read4ti2(source);
    case "lp":
      return { holds: "a program", model: readLp(source) };
    case "mps":
      return { holds: "a program", model: readMps(source) };
    case "cdd":
      return readCdd(source, extensionOf(fileName) === "ext");
    case "latte":
      return extensionOf(fileName) === "vrep" ? readLatteVertices(source) : readLatte(source);
    case "vrep":
      return readLatteVertices(source);
    case "palp":
      return readPalp(source);
    case "normaliz":
      return readNormaliz(source);
    case "polymake":
      return readPolymake(source);
    case "matrix-market":
      return readMatrixMarket(source);
    case "gram":
      return readGram(source);
  }
}

function kindOf(content: Content): ProblemKind {
  if (content.holds === "JSON") return checkKind(content.fields);
  if (content.holds === "a program") return "ilp";
  throw new InputError(`the input holds ${content.holds}, so the option "problem" must say what to compute`);
}

/** With `asLists`, the rows of a pure integer program are lists, where they fit the limit on entries. */
export function draftProblem(text: string, options: ReadOptions, asLists = false): Draft {
  const { columns = false, gram = false, allInteger = false, rationalize, target } = options;
  checkSize(text.length);
  const lines = tidyLines(text);
  const tidied = sourceOf(lines, rationalize);
  const pasted = withoutSession(tidied);
  const format = options.format ?? detect(pasted, options);
  // The strings of JSON are the user's own, and stay as they are.
  const source = format === "json" ? new Source(lines, { rationalize }) : PASTED.includes(format) ? pasted : tidied;
  const content = contentOf(source, format, options);
  const kind = options.problem ?? kindOf(content);
  const fields = pose(content, { kind, columns, gram, allInteger, asLists }, source);
  if (target) fields.target = rationalize ? rationalizeProblem({ target }).target : target;
  if (kind === "cvp" && fields.target === undefined && content.holds !== "JSON") {
    throw new InputError(
      "cvp needs a target: give --target or --target-file, or write [1 2 3] after a matrix in brackets",
    );
  }
  return { fields, format, warnings: source.warnings };
}

function vectorRows(source: Source): PlainMatrix {
  const { text } = source;
  if (MATRIX_MARKET.test(text)) return readMatrixMarket(source);
  const opening = /^[ \t]*([^\s#].{0,200})/m.exec(text)?.[1] ?? "";
  if (opensBrackets(opening) || isLatex(text) || ANGLES.test(text)) return bracketed(source, "vector");
  const counts = /^1[ \t]+(\d+)[ \t]*$/.exec(opening);
  const isCounted = counts !== null && text.trim().split(/\s+/, Number(counts[1]) + 3).length === Number(counts[1]) + 2;
  return isCounted ? read4ti2(source) : readPrintedTable(source);
}

/** One row or one column: in brackets, as a table, in Matrix Market, or as a 4ti2 matrix of one row. */
export function draftVector(
  text: string,
  rationalize = false,
): { readonly vector: Exact[]; readonly warnings: string[] } {
  checkSize(text.length);
  const source = withoutSession(sourceOf(tidyLines(text), rationalize));
  const { rows, target } = vectorRows(source);
  if (target) throw source.error(target.at, "expected one vector, got a second");
  if (rows.length > 1 && rows[0].length > 1) {
    throw new InputError(`expected one row or one column, got ${rows.length} rows of ${rows[0].length} entries`);
  }
  return { vector: rows.flat(), warnings: source.warnings };
}
