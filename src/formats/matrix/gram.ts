// Gram matrices: an entry of the catalogue of Nebe and Sloane, as text or as its web page, and triangles of any file.
import type { GramMatrix, PlainMatrix } from "../content.ts";
import type { Source } from "../source.ts";
import { WordReader } from "../word-reader.ts";

const TAG = /<[^<>\n]*>/g;
/** A heading, perhaps with a remark, right above the counts. The web page has no % and lists its headings at the top. */
const headed = (name: string, flags: string): RegExp =>
  new RegExp(String.raw`^[ \t]*%?${name}(?:[ \t]+\([^()\n]*\))?[ \t]*\n\s*(?=\d+[ \t]+\d+[ \t]*(?:\(.*)?$)`, flags);

export function isCatalogueEntry(text: string): boolean {
  if (/^\s*[-+\d[{]/.test(text)) return false;
  if (/^[ \t]*%GRAM[ \t]*$|NAME="GRAM"/m.test(text) || headed("%gram", "im").test(text)) return true;
  return /^[ \t]*%?DIM(?:ENSION)?[ \t]*$/m.test(text) && headed("(?:GRAM|BASIS)", "m").test(text);
}

const triangular = (n: number): number => (n * (n + 1)) / 2;

/** Whether the counts "n n" or "n 0" fit so many entries. */
export const fitsGram = (height: number, width: number, entries: number): boolean =>
  entries > 0 && (width === 0 ? entries === triangular(height) : width === height && entries === height * width);

/** The whole matrix, if the rows are its lower or upper triangle, or one list of the lower. Its order may stand above. */
export function wholeGram<T>(rows: T[][], source: Source): T[][] {
  const n = rows.length;
  const filled = (order: number, entry: (i: number, j: number) => T): T[][] => {
    source.checkEntries(order * order, 0);
    return Array.from({ length: order }, (_, i) =>
      Array.from({ length: order }, (_, j) => entry(Math.max(i, j), Math.min(i, j))),
    );
  };
  if (rows.every((row, i) => row.length === i + 1)) return filled(n, (i, j) => rows[i][j]);
  if (rows.every((row, i) => row.length === n - i)) return filled(n, (i, j) => rows[j][i - j]);
  const order = Math.floor(Math.sqrt(2 * rows[0].length));
  if (n === 1 && rows[0].length === triangular(order)) return filled(order, (i, j) => rows[0][triangular(i) + j]);
  if (n > 1 && rows[0].length === 1 && rows[0][0] === BigInt(n - 1)) return wholeGram(rows.slice(1), source);
  const odd = rows.findIndex((row) => row.length !== rows[0].length);
  if (odd < 0) return rows;
  throw source.error(
    0,
    `expected a square Gram matrix or its lower triangle, but row ${odd + 1} of ${n} has ${rows[odd].length} entries`,
  );
}

export function readGram(given: Source): GramMatrix | PlainMatrix {
  const source = given.without(TAG).without(/\((?<=^[ \t]*\d+[ \t]+\d+[ \t]+\().*/gm);
  const { text } = source;
  const [gram, second] = text.matchAll(headed("GRAM", "gim"));
  if (second) throw source.error(second.index, "expected one lattice, got a second Gram matrix");
  const heading = gram ?? headed("(?:TRIANGULAR_)?BASIS", "im").exec(text);
  const uncounted = text.search(/^[ \t]*%GRAM[ \t]*$/m);
  if (!gram && uncounted >= 0)
    throw source.error(uncounted, 'expected the counts "n n" or "n 0" on the line below %GRAM');
  const words = new WordReader(source, heading ? heading.index + heading[0].length : 0);
  const { start } = words;
  if (heading && !gram) return { holds: "a matrix", rows: words.block(...words.size(1, 1)).rows };
  const [height, width] = words.size(1, 0);
  if (width !== 0 && width !== height)
    throw source.error(start, `expected the counts "n n" or "n 0", got ${height} ${width}`);
  if (width > 0) return { holds: "a Gram matrix", rows: words.block(height, width).rows };
  source.checkEntries(height * height, start);
  const entries = words.row(triangular(height), () => "the lower triangle");
  if (words.atNumber)
    throw source.unexpected(words.start, `no more than the ${entries.length} entries of the lower triangle`);
  return { holds: "a Gram matrix", rows: wholeGram([entries], source) };
}
