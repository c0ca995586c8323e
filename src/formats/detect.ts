// Tells a file's format from its extension, and failing that from its content.
import type { ProblemKind } from "../model/problems.ts";
import type { Format } from "./format.ts";
import { opensBrackets } from "./matrix/brackets.ts";
import type { Source } from "./source.ts";
import { WordReader } from "./word-reader.ts";

const BY_EXTENSION = new Map<string, Format>([
  ["json", "json"],
  ["csv", "table"],
  ["tsv", "table"],
  ["mat", "4ti2"],
  ["lat", "4ti2"],
  ["lp", "lp"],
  ["mps", "mps"],
  ["ine", "cdd"],
  ["ext", "cdd"],
  ["latte", "latte"],
  ["hrep", "latte"],
  ["vrep", "vrep"],
]);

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
function countedFormat(source: Source, kind: ProblemKind | undefined): Format | undefined {
  const words = new WordReader(source);
  const { start } = words;
  const counts = /^(\d+)[ \t]+(\d+)[ \t]*(?:\n|$)/.exec(source.text.slice(start, start + 200));
  if (!counts) return undefined;
  const [height, width] = [Number(counts[1]), Number(counts[2])];
  let entries = -2;
  for (; words.atNumber; words.advance()) entries++;
  if (kind === "ilp" || words.word === "linearity" || words.word === "nonnegative") return "latte";
  if (entries !== height * width || entries === 0) return undefined;
  const readings = [
    ...(width === 2 ? ["table if it is a row"] : []),
    "4ti2 if it counts the rows and columns of a matrix",
    ...(kind === "width" || kind === "points" ? ["latte if inequalities follow", "vrep if LattE vertices follow"] : []),
  ];
  if (readings.length === 1) return "4ti2";
  throw source.error(start, `the first line is ambiguous; give --format ${readings.join(", or ")}`);
}

export function detect(source: Source, fileName: string | undefined, kind: ProblemKind | undefined): Format {
  const opening = openingOf(source);
  const named = BY_EXTENSION.get(extensionOf(fileName));
  if (named) return named;
  const { text } = source;
  if (
    opening.startsWith("{") &&
    /^\{\s*(?:[}A-Za-z']|"[^\d+-]|$)/.test(text.slice(text.indexOf(opening)).slice(0, 1000))
  )
    return "json";
  if (opensBrackets(opening)) return "brackets";
  if (/^[ \t]*begin\s+[\d*#]/im.test(text)) return "cdd";
  if (/^(?:NAME|ROWS|OBJSENSE?|OBJNAME)\b/i.test(opening) && /^[ \t]*ROWS\s+[NLGE*]\s/im.test(text)) return "mps";
  const opensLp = /^(?:m(?:ax|in)(?:imi[sz]e|imum)?|subject[ \t]+to)(?![^\s:\\])/i.test(opening);
  if (opensLp && (kind === "ilp" || /[<>=]|^[ \t]*end\b/im.test(text))) return "lp";
  const counted = countedFormat(source, kind);
  if (counted || kind !== "ilp") return counted ?? "table";
  return /^[ \t]*COLUMNS\b/im.test(text) ? "mps" : /[<>]=|^[ \t]*end\b/im.test(text) ? "lp" : "table";
}
