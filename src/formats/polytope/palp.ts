// The files of PALP and the lists of Kreuzer and Skarke: a header "lines columns" and any text, then the entries,
// which may wrap. The smaller count is the dimension, so the points are rows or columns, whichever are more.
import type { Exact } from "../../exact/rational.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Vertices } from "../content.ts";
import { isDigit, isSign, isSpace, type Source } from "../source.ts";
import { WordReader } from "../word-reader.ts";

const HEADER = /^\s*(\d+)[ \t]+(\d+)(?![^\s#])[ \t]*([^\n]*)/;
/** PALP takes a line that opens with three numbers or more for degrees and weights. */
const A_NUMBER = /^[+-]?\d+(?!\S)/;
const HASH = 35;

/** The lines of one polytope, which is the `id`-th of its list. */
export interface PalpBlock {
  readonly id: number;
  /** The number of its first line. */
  readonly number: number;
  /** `null` if it is past the size limit. */
  readonly text: string | null;
}

/** The count of the numbers that open a line, or its negative if words other than a comment follow them. */
function leadingNumbers(line: string): number {
  let count = 0;
  let inWord = false;
  for (let at = 0; at < line.length; at++) {
    const code = line.charCodeAt(at);
    if (isSpace(code)) inWord = false;
    else if (!inWord) {
      if (!isDigit(code) && !isSign(code)) return code === HASH ? count : -count;
      inWord = true;
      count++;
    }
  }
  return count;
}

/**
 * Cuts a list into its polytopes. Lines of words between them, such as "done (135s)", are passed over. A polytope that
 * is cut short ends at the next header with a text, so that it spoils no other.
 */
export class PalpSplitter {
  private readonly take: (block: PalpBlock) => void;
  private count = 0;
  private firstLine = 0;
  private lastLine = 0;
  private text: string | null = "";
  /** The entries that the open polytope still needs. None is open at 0. */
  private missing = 0;

  constructor(take: (block: PalpBlock) => void) {
    this.take = take;
  }

  /** Takes the line of this number, which is `null` if it is past the size limit. Blank lines may be left out. */
  push(line: string | null, number: number): void {
    const numbers = line === null ? Infinity : leadingNumbers(line);
    if (numbers === -2 && this.missing !== 2) this.finish();
    if (this.missing > 0) {
      const fits = line !== null && this.text !== null && this.text.length + line.length <= LIMITS.fileBytes;
      const skipped = number - this.lastLine;
      this.text = fits ? this.text + (skipped === 1 ? "\n" : "\n".repeat(skipped)) + line : null;
      this.missing -= Math.abs(numbers);
    } else if (numbers !== 0) {
      const header = Math.abs(numbers) === 2 && line !== null ? HEADER.exec(line) : null;
      const entries = header ? Number(header[1]) * Number(header[2]) : 0;
      this.firstLine = number;
      this.text = line;
      this.missing = entries <= LIMITS.entries ? entries : 0;
    } else return;
    this.lastLine = number;
    if (this.missing <= 0) this.close();
  }

  /** Hands on a polytope that is still open. */
  finish(): void {
    if (this.missing > 0) this.close();
  }

  private close(): void {
    this.missing = 0;
    this.take({ id: ++this.count, number: this.firstLine, text: this.text });
  }
}

/** The points of the polytope whose header is at an offset. Gives the offset after them, too. */
export function readPalpAt(source: Source, at: number): { readonly rows: Exact[][]; readonly end: number } {
  const lineEnd = source.lineEnd(at);
  const header = HEADER.exec(source.text.slice(at, lineEnd));
  if (!header) throw source.error(at, "expected a header with the counts of lines and of columns");
  if (A_NUMBER.test(header[3])) {
    throw source.error(
      at,
      "expected two counts, got a weight system, which is not supported; poly.x -v gives its vertices",
    );
  }
  if (/^Equations of P|^Pairing/i.test(header[3])) throw source.error(at, "expected points, got PALP's equations");
  const [height, width] = [Number(header[1]), Number(header[2])];
  if (height === width || height * width === 0) {
    throw source.error(at, `expected more points than dimensions, and at least one of those, got ${height} × ${width}`);
  }
  source.checkEntries(height * width, at);
  const words = new WordReader(source, lineEnd);
  const { rows } = words.block(height, width, true);
  if (height > width) return { rows, end: words.start };
  const columns = new Array<Exact[]>(width);
  for (let j = 0; j < width; j++) {
    const point = new Array<Exact>(height);
    for (let i = 0; i < height; i++) point[i] = rows[i][j];
    columns[j] = point;
  }
  return { rows: columns, end: words.start };
}

/** The offset of the first line from `from` on that opens with a number, or −1. */
function nextHeader({ text }: Source, from: number): number {
  const opening = /^[ \t]*[+-]?\d/gm;
  opening.lastIndex = from;
  return opening.exec(text)?.index ?? -1;
}

export function readPalp(source: Source): Vertices {
  const { rows, end } = readPalpAt(source, Math.max(0, nextHeader(source, 0)));
  const more = /\d/.test(source.text.charAt(end)) ? end : nextHeader(source, end);
  if (more >= 0) {
    throw source.error(more, "expected one polytope, got more; subdet batch --format palp --problem KIND reads a list");
  }
  return { holds: "vertices", rows };
}

/** Whether the text is two or more polytopes of one dimension, with nothing but counts in their headers. */
export function isBarePalpList(source: Source): boolean {
  const words = new WordReader(source);
  const dimensions: number[] = [];
  while (!words.done) {
    const header = HEADER.exec(source.text.slice(words.start, source.lineEnd(words.start)));
    if (!words.opensLine || header?.[3] !== "" || header[1] === header[2]) return false;
    const [height, width] = [Number(header[1]), Number(header[2])];
    dimensions.push(Math.min(height, width));
    if (dimensions[0] < 2 || dimensions.at(-1) !== dimensions[0]) return false;
    for (let left = 2 + height * width; left > 0; left--, words.advance()) if (!words.atNumber) return false;
  }
  return dimensions.length > 1;
}
