// The constructors that may stand around a list: matrix(ZZ, 2, 3, […]) and its like in Sage, NumPy, Oscar, Magma,
// Maple, Macaulay2 and PARI.
import type { Exact } from "../../exact/rational.ts";
import type { Source } from "../source.ts";

const RING = String.raw`ZZ|QQ|Z|Q|(?:Integers|IntegerRing|Rationals|RationalField)\(\)`;
/** A constructor that leaves its rows as they are, with an optional ring of characteristic 0 and optional counts. */
export const CALL = new RegExp(
  String.raw`(?:\w+\.)?(array|asarray|matrix|mat|vector|from_matrix)\s*\(\s*(?:(${RING})\s*,\s*)?(?:(\d+)\s*,\s*(?:(\d+)\s*,\s*)?)?`,
  "iy",
);
/** NumPy's type of entry, and the settings that Maple prints. */
export const CALL_END = /(?:,\s*(?:(?:dtype|datatype|storage|order)\s*=\s*[\w.'"]+|shape\s*=\s*\[\])\s*)*\)/y;
/** What stands right before a list, with no parentheses: a type in Julia, a ring in Oscar, Macaulay2's matrix. */
export const PREFIX =
  /(?:ZZ|QQ|(?:ZZRing|QQField)Elem|fmp[zq]|(?:Big)?Int\d*|Float64|Rational(?:\{\w+\})?)(?=\[)|matrix\s*(?=\{)/y;

/** Whether a lone count is of columns, as in Magma, or of rows, as in Sage. Nothing if the text does not show it. */
function countsColumns(text: string, [, name, ring]: RegExpExecArray, start: number, end: number): boolean | undefined {
  if (name !== "Matrix") return false;
  if (/:=\s*$/.test(text.slice(Math.max(0, start - 40), start))) return true;
  const [isSagesRing, isStatement] = [ring === "ZZ" || ring === "QQ", text[end] === ";"];
  if (isSagesRing) return isStatement ? undefined : false;
  return ring !== undefined && isStatement ? true : undefined;
}

/** The rows that the counts of a call, which ends at `end`, make of its list. */
export function countedRows(
  source: Source,
  call: RegExpExecArray,
  end: number,
  rows: Exact[][],
  isFlat: boolean,
): Exact[][] {
  const entries = rows.flat();
  const first = Number(call[3]);
  const second = call[4] === undefined ? entries.length / first : Number(call[4]);
  const fitsRows = isFlat || rows.length === first || (call[4] === undefined && rows[0].length === first);
  if (!Number.isInteger(second) || first * second !== entries.length || !fitsRows) {
    throw source.error(call.index, `the counts before the list do not fit its ${entries.length} entries`);
  }
  if (!isFlat) return rows;
  const isWidth = call[4] === undefined && first !== second && countsColumns(source.text, call, call.index, end);
  if (isWidth === undefined) {
    throw source.error(
      call.index,
      "the one count is ambiguous: it is of rows in Sage and of columns in Magma; give both counts",
    );
  }
  const [height, width] = isWidth ? [second, first] : [first, second];
  return Array.from({ length: height }, (_, i) => entries.slice(i * width, (i + 1) * width));
}
