// The Matrix Market format: a banner, comments, the counts, and then either triples that count from 1 or all entries
// column by column. A symmetric or skew-symmetric matrix stores only its lower triangle.
import { add, negate } from "../../exact/arithmetic.ts";
import type { Exact } from "../../exact/rational.ts";
import { oneOf, suggestion } from "../../run/words.ts";
import type { PlainMatrix } from "../content.ts";
import type { Source } from "../source.ts";
import { WordReader } from "../word-reader.ts";

export const MATRIX_MARKET = /^\s*%%?[ \t]*MatrixMarket(?=[ \t]+(?:matrix|vector)\b)/i;

interface Banner {
  readonly isArray: boolean;
  readonly isPattern: boolean;
  readonly symmetry: string;
}

function readBanner(source: Source): Banner {
  const opening = MATRIX_MARKET.exec(source.text);
  if (!opening) throw source.unexpected(source.text.search(/\S/), '"%%MatrixMarket matrix"');
  const words = new WordReader(source, opening[0].length);
  const choose = (known: readonly string[]): string => {
    const { word, start } = words;
    if (word === "complex") throw source.error(start, "complex entries are not supported");
    if (!known.includes(word) || words.opensLine) throw source.unexpected(start, oneOf(known), suggestion(word, known));
    words.advance();
    return word;
  };
  choose(["matrix"]);
  const isArray = choose(["coordinate", "array"]) === "array";
  const field = choose(["integer", "real", "double", "rational", "unsigned-integer", ...(isArray ? [] : ["pattern"])]);
  const symmetry = choose(["general", "symmetric", "skew-symmetric", "hermitian"]);
  return { isArray, isPattern: field === "pattern", symmetry };
}

export function readMatrixMarket(given: Source): PlainMatrix {
  const { isArray, isPattern, symmetry } = readBanner(given);
  const source = given.without(/%.*/g);
  const words = new WordReader(source);
  const countsAt = words.start;
  const [height, width] = words.size(1, 1);
  const [isGeneral, isSkew] = [symmetry === "general", symmetry === "skew-symmetric"];
  if (!isGeneral && height !== width) throw source.error(countsAt, `a ${symmetry} matrix must be square`);
  const rows = Array.from({ length: height }, () => new Array<Exact>(width).fill(0n));
  const put = (i: number, j: number, value: Exact): void => {
    rows[i][j] = value;
    if (!isGeneral && i !== j) rows[j][i] = isSkew ? negate(value) : value;
  };
  const value = (): Exact => words.number("an entry, as many as the counts give");
  if (isArray) {
    for (let j = 0; j < width; j++)
      for (let i = isGeneral ? 0 : j + Number(isSkew); i < height; i++) put(i, j, value());
  } else {
    const isGiven = new Uint8Array(height * width);
    for (let left = words.count("the number of entries", 0); left > 0; left--) {
      const { start, opensLine } = words;
      if (!opensLine) throw source.unexpected(start, "the end of the line");
      const [i, j] = [words.count("a row", 1, height) - 1, words.count("a column", 1, width) - 1];
      const entry = isPattern ? 1n : value();
      if (isSkew && i === j && entry !== 0n) throw source.error(start, "a skew-symmetric matrix has 0 on its diagonal");
      if (!isGeneral && i !== j && isGiven[j * width + i]) {
        throw source.error(
          start,
          `a ${symmetry} matrix stores one triangle, but this entry's mirror image is given too`,
        );
      }
      if (isGiven[i * width + j]) source.warnOnce(start, "this entry is given twice, and its values were added");
      isGiven[i * width + j] = 1;
      put(i, j, add(rows[i][j], entry));
    }
  }
  if (!words.done) throw source.unexpected(words.start, "no more entries than the counts give");
  return { holds: "a matrix", rows };
}
