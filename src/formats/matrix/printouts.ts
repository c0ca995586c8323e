// Tables as programs print them. The frame around the numbers is blanked: bars, row labels, column names, and the
// line that gives Julia's sizes or MATLAB's scale.
import { multiply } from "../../exact/arithmetic.ts";
import type { Exact } from "../../exact/rational.ts";
import type { PlainMatrix } from "../content.ts";
import type { Source } from "../source.ts";
import { blank } from "../tidy.ts";
import { readTable } from "./table.ts";

const JULIA_SIZES = /^\s*(\d+)×(\d+) .*:[ \t]*$/m;
const SCALE = /^(?:\s*\w+ =)?\s*(?:Diagonal Matrix\s+)?(1\.0+e[+-]\d+) +\*[ \t]*$/im;
const BLOCKS = /^[ \t]*Columns? \d+(?: (?:through|and) \d+)?:?[ \t]*$/m;

const endsOf = (line: string): number[] => Array.from(line.matchAll(/\S+/g), (word) => word.index + word[0].length);

/** Macaulay2 and Markdown put bars around each row. Macaulay2 may put a degree before it. */
function withoutBars(source: Source): Source {
  if (!/^\s*(?:\{[-\d, ]*\} +)?\|/.test(source.text)) return source;
  const unruled = source.without(/^[ \t]*\|[ \t:|-]*--[ \t:|-]*$/gm).without(/^[ \t]*\{[-\d, ]*\}/gm);
  if (unruled.text.search(/^[ \t]*\|[^|\n]*\|[^|\n]*\|/m) < 0) return unruled.without(/\|/g);
  const inner = unruled.without(/^[ \t]*\||\|[ \t]*$/gm);
  return inner.withText(inner.text.replaceAll("|", ";"));
}

/**
 * pandas and R print a name above each column, flush with its right edge, and none above the row labels. Blanks the
 * names and the labels if every row keeps to that pattern.
 */
function withoutLabels(source: Source): Source {
  const { text } = source;
  const header = /^(?:[ \t]*\n)*( +\S.*)\n(\S+[ \t]*\n)?(?=\S)/.exec(text);
  if (!header) return source;
  const edges = endsOf(header[1]).join();
  const body = text.slice(header[0].length).replace(/^\[\d+ rows x \d+ columns\]\s*$/m, "");
  const isLabelled = (line: string): boolean => line.trim() === "" || endsOf(line).slice(1).join() === edges;
  if (!body.split("\n").every(isLabelled)) return source;
  if (/^[-+.\d]/m.test(body))
    source.warn(header[0].length, "the first column has no name, and was skipped as row labels");
  return source.withText(blank(header[0]) + body.replace(/^ *\S+/gm, blank));
}

/** With `mayBeRagged`, rows of any lengths are given as they are. */
export function readPrintedTable(given: Source, mayBeRagged = false): PlainMatrix {
  const opening = given.text.slice(0, 500);
  const blocks = opening.search(BLOCKS);
  if (blocks >= 0) throw given.error(blocks, "this printout cuts the matrix into blocks of columns; write it in full");
  const [sizes, scale] = [JULIA_SIZES, SCALE]
    .map((pattern) => pattern.exec(opening))
    .map((found) => (found?.index === 0 ? found : null));
  const heading = (sizes ?? scale)?.[0];
  if (heading === undefined) return readTable(withoutLabels(withoutBars(given)), mayBeRagged);
  // Julia prints a dot for a zero that it does not store.
  const source = given.withText(blank(heading) + given.text.slice(heading.length).replace(/(?<!\S)⋅(?!\S)/g, "0"));
  const { rows } = readTable(source);
  if (sizes && (rows.length !== Number(sizes[1]) || rows[0].length !== Number(sizes[2]))) {
    throw source.error(
      0,
      `expected the ${sizes[1]} × ${sizes[2]} entries that this line gives, got ${rows.length} × ${rows[0].length}`,
    );
  }
  if (!scale) return { holds: "a matrix", rows };
  const at = heading.lastIndexOf(scale[1]);
  const factor = source.numberFrom(scale[1], at);
  source.warn(at, `every entry was multiplied by ${scale[1]}; MATLAB rounds what it prints, so digits may be lost`);
  return { holds: "a matrix", rows: rows.map((row): Exact[] => row.map((entry) => multiply(entry, factor))) };
}
