// Tells a file's format from a mark that only it has, else from its extension, and failing that from its content.
import type { ProblemKind } from "../model/problems.ts";
import type { Format } from "./format.ts";
import { opensBrackets } from "./matrix/brackets.ts";
import { fitsGram, isCatalogueEntry } from "./matrix/gram.ts";
import { MATRIX_MARKET } from "./matrix/matrix-market.ts";
import { ANGLES, isLatex } from "./matrix/notations.ts";
import { isNormaliz } from "./polytope/normaliz.ts";
import { isBarePalpList } from "./polytope/palp.ts";
import { isPolymake } from "./polytope/polymake.ts";
import { isSagePolyhedron } from "./polytope/sage.ts";
import type { Source } from "./source.ts";
import { WordReader } from "./word-reader.ts";

const BY_EXTENSION = new Map<string, Format>([
  ["json", "json"],
  ["csv", "table"],
  ["tsv", "table"],
  ["mat", "4ti2"],
  ["lp", "lp"],
  ["mps", "mps"],
  ["ine", "cdd"],
  ["ext", "cdd"],
  ["latte", "latte"],
  ["hrep", "latte"],
  ["vrep", "vrep"],
  ["palp", "palp"],
  ["mtx", "matrix-market"],
]);
/** The formats whose own words could pass for the marks of another. */
const WORDY: readonly (Format | undefined)[] = ["lp", "mps", "cdd"];
/** A header with one of the texts that PALP writes. */
const PALP_HEADER =
  /^[ \t]*\d+(?:[ \t]+\d+)+[ \t]+(?:M: ?\d+ +\d|(?:Vertices|Points|Equations|Normal form of vertices) of P)/im;
const CDD_BODY = /^[ \t]*begin\s+[\d*#]|\sbegin\s+[\d*]+\s+\d+\s+(?:integer|rational|real)\b/im;

/** What is known of a file besides its text. */
export interface Clues {
  readonly fileName?: string | undefined;
  readonly problem?: ProblemKind | undefined;
  readonly gram?: boolean | undefined;
}

const isPolytope = (kind: ProblemKind | undefined): boolean =>
  kind === "width" || kind === "points" || kind === "ehrhart";

/** The extension in lower case. It looks through ".gz", and through the ".latte" of ".vrep.latte". */
export function extensionOf(fileName = ""): string {
  const name = fileName
    .toLowerCase()
    .replace(/\.gz$/, "")
    .replace(/\.vrep\.latte$/, ".vrep");
  return /\.(\w+)$/.exec(name)?.[1] ?? "";
}

/** The opening of the first line that is not blank or a comment in any format. */
function openingOf(source: Source): string {
  const mark = /\S/g;
  for (let found = mark.exec(source.text); found; found = mark.exec(source.text)) {
    mark.lastIndex = source.lineEnd(found.index);
    if (!"#%*\\/".includes(found[0]))
      return source.text.slice(found.index, Math.min(mark.lastIndex, found.index + 200));
  }
  return "";
}

/** The format of a text that opens with row and column counts which fit what follows. */
function countedFormat(source: Source, { problem: kind, gram }: Clues): Format | undefined {
  const words = new WordReader(source);
  const { start } = words;
  const counts = /^(\d+)[ \t]+(\d+)[ \t]*(?:[\n#]|$)/.exec(source.text.slice(start, start + 200));
  if (!counts) return undefined;
  const [height, width] = [Number(counts[1]), Number(counts[2])];
  let entries = -2;
  for (; words.atNumber; words.advance()) entries++;
  if (kind === "ilp" || words.word === "linearity" || words.word === "nonnegative") return "latte";
  if (gram && fitsGram(height, width, entries)) return "gram";
  if (isPolytope(kind) && entries > height * width && isBarePalpList(source)) {
    const list = "subdet batch --format palp if this is a list of polytopes, each below its counts";
    throw source.error(start, `the first line is ambiguous; give --format table if it is a row, or use ${list}`);
  }
  if (entries !== height * width || entries === 0) return undefined;
  const readings = [
    ...(width === 2 ? ["table if it is a row"] : []),
    "4ti2 if it counts the rows and columns of a matrix",
    ...(isPolytope(kind)
      ? ["latte if inequalities follow", "vrep if LattE vertices follow", "palp if PALP points follow"]
      : []),
  ];
  if (readings.length === 1) return "4ti2";
  throw source.error(start, `the first line is ambiguous; give --format ${readings.join(", or ")}`);
}

function markedFormat(text: string): Format | undefined {
  if (MATRIX_MARKET.test(text)) return "matrix-market";
  if (isNormaliz(text)) return "normaliz";
  if (PALP_HEADER.test(text.slice(0, 2000))) return "palp";
  if (isPolymake(text)) return "polymake";
  return isCatalogueEntry(text) ? "gram" : undefined;
}

/** 4ti2 names a lattice .lat, and LattE's users a polytope. */
function latFormat(source: Source, kind: ProblemKind | undefined): Format {
  if (kind === "ilp" || /^[ \t]*(?:linearity|nonnegative)\b/im.test(source.text)) return "latte";
  if (!isPolytope(kind)) return "4ti2";
  const readings = "latte if it holds inequalities, vrep if LattE vertices, or 4ti2 if plain points";
  throw source.error(0, `a .lat file is ambiguous; give --format ${readings}`);
}

export function detect(source: Source, clues: Clues): Format {
  const { text } = source;
  const { problem: kind } = clues;
  const extension = extensionOf(clues.fileName);
  const named = BY_EXTENSION.get(extension);
  if (named && WORDY.includes(named)) return named;
  const opening = openingOf(source);
  const isMps = /^(?:NAME|ROWS|OBJSENSE?|OBJNAME)\b/i.test(opening) && /^[ \t]*ROWS\s+[NLGE*]\s/im.test(text);
  const opensLp = /^(?:m(?:ax|in)(?:imi[sz]e|imum)?|subject[ \t]+to)(?![^\s:\\])/i.test(opening);
  const isCdd = CDD_BODY.test(text);
  const known = (isMps || opensLp || isCdd ? undefined : markedFormat(text)) ?? named;
  if (known) return known;
  if (extension === "lat") return latFormat(source, kind);
  if (
    opening.startsWith("{") &&
    /^\{\s*(?:[}A-Za-z']|"[^\d+-]|$)/.test(text.slice(text.indexOf(opening)).slice(0, 1000))
  )
    return "json";
  // A name may stand on a line of its own, above its matrix.
  const below = /^\s*[A-Za-z_]\w*\s*:?=[ \t]*\n\s*(.{1,200})/.exec(text)?.[1];
  if (/^\{[-\d, ]*\} +\|/.test(opening)) return "table";
  if (opensBrackets(below ?? opening) || isLatex(text) || ANGLES.test(text) || isSagePolyhedron(text))
    return "brackets";
  if (isCdd) return "cdd";
  if (isMps) return "mps";
  if (opensLp && (kind === "ilp" || /[<>=]|^[ \t]*end\b/im.test(text))) return "lp";
  const counted = countedFormat(source, clues);
  if (counted || kind !== "ilp") return counted ?? "table";
  return /^[ \t]*COLUMNS\b/im.test(text) ? "mps" : /[<>]=|^[ \t]*end\b/im.test(text) ? "lp" : "table";
}
