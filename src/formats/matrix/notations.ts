// Matrices in the notation of LaTeX, and in the angle brackets of Maple.
import { divide, negate } from "../../exact/arithmetic.ts";
import type { Exact } from "../../exact/rational.ts";
import type { PlainMatrix } from "../content.ts";
import type { Source } from "../source.ts";
import { blank } from "../tidy.ts";

const ENVIRONMENT = /\\begin\{((?:[pbBv]|p?small|bsmall)?matrix\*?|array)\}(?:\{[^{}]*\}|\[[lcr]\])?/;
/** What may stand around the matrix: signs of mathematics, fences and punctuation. A factor or a transpose may not. */
const DECORATION =
  /\$|\\[[\]()]|\\(?:left|right)\s*(?:[()[\].|]|\\[{}])|\\(?:begin|end)\{(?:equation|displaymath|align)\*?\}|\\displaystyle|%.*|[\s.,]/g;
const SPACING = /\\(?:hline|[,;!: ]|phantom\{[^{}]*\})|%.*/g;
const FRACTION = /^([+-]?)\\[dt]?frac(?:\{([^{}]*)\}|(\d))(?:\{([^{}]*)\}|(\d))$/;

export const isLatex = (text: string): boolean => ENVIRONMENT.test(text.slice(0, 2000));

function latexEntry(source: Source, cell: string, at: number): Exact {
  const word = cell.replace(/(?<![\d.])\s+|\s+(?![\d.])/g, "").replace(/^\{([^{}]*)\}$/, "$1");
  if (word === "") throw source.error(at, "expected a number, got an empty cell; write 0 if that is meant");
  const fraction = FRACTION.exec(word);
  if (!fraction) return source.numberFrom(word, at);
  const [top, bottom] = [fraction[2] ?? fraction[3], fraction[4] ?? fraction[5]].map((part) =>
    source.numberFrom(part, at),
  );
  if (bottom === 0n) throw source.error(at, "the denominator of this fraction is zero");
  return divide(fraction[1] === "-" ? negate(top) : top, bottom);
}

/** The rows of the text in [start, end), cut at one mark into rows and at another into cells. */
function gridOf(source: Source, [start, end]: readonly number[], rowMark: string, cellMark: string): Exact[][] {
  const rows: Exact[][] = [];
  let [at, entries] = [start, 0];
  for (const line of source.text.slice(start, end).split(rowMark)) {
    let cellAt = at;
    at += line.length + rowMark.length;
    if (line.trim() === "") continue;
    const cells = line.split(cellMark);
    entries += cells.length;
    source.checkEntries(entries, cellAt);
    if (rows.length > 0 && cells.length !== rows[0].length) {
      throw source.error(
        cellAt,
        `expected ${rows[0].length} entries as in the first row, got ${cells.length}; ragged rows are not padded`,
      );
    }
    rows.push(
      cells.map((cell) => {
        cellAt += cell.length + cellMark.length;
        return latexEntry(source, cell, cellAt - cell.trimStart().length - cellMark.length);
      }),
    );
  }
  if (rows.length === 0) throw source.unexpected(start, "a row of numbers");
  return rows;
}

export function readLatex(source: Source): PlainMatrix {
  const { text } = source;
  const found = ENVIRONMENT.exec(text);
  if (!found) throw source.unexpected(0, "a matrix");
  const { 0: opening, 1: name, index } = found;
  const [start, closer] = [index + opening.length, `\\end{${name}}`];
  const end = text.indexOf(closer, start);
  if (end < 0) throw source.unexpected(text.length, closer);
  const around = source.without(DECORATION).text;
  const factor = around
    .slice(0, index)
    .replace(/^[^=]*=/, blank)
    .search(/\S/);
  if (factor >= 0) throw source.unexpected(factor, "the matrix", "; expressions are not evaluated");
  const rest = around.slice(end + closer.length).search(/\S/);
  if (rest >= 0) throw source.unexpected(end + closer.length + rest, "the end of the input after the matrix");
  const spaced = source.without(/(?<=\\\\)\[[^[\]]*\]/g);
  const marked = spaced.withText(spaced.text.replaceAll("\\\\", ";;")).without(SPACING);
  return { holds: "a matrix", rows: gridOf(marked, [start, end], ";;", "&") };
}

export const ANGLES = /^\s*(?:[A-Za-z_]\w*\s*:=\s*)?(?:Matrix\(\s*)?<(?=\s*[-+\d<])/;

/** In angle brackets a comma stacks and a bar sets side by side, unless semicolons end the rows. */
export function readAngles(source: Source): PlainMatrix {
  const { text } = source;
  const [start, end] = [ANGLES.exec(text)?.[0].length ?? 0, text.lastIndexOf(">")];
  if (end < start || !/^>[\s);:]*$/.test(text.slice(end)))
    throw source.unexpected(text.length, '">" and nothing after it');
  const inner = text.slice(start, end);
  const bare = source.without(/[<>]/g);
  if (inner.includes(";")) return { holds: "a matrix", rows: gridOf(bare, [start, end], ";", ",") };
  // The mark between the inner brackets is the outer one.
  if (!/>\s*\|/.test(inner)) return { holds: "a matrix", rows: gridOf(bare, [start, end], ",", "|") };
  const columns = gridOf(bare, [start, end], "|", ",");
  return { holds: "a matrix", rows: columns[0].map((_, i) => columns.map((column) => column[i])) };
}
