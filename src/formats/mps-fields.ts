// The fields of a line of an MPS file, in free format or in fixed columns.
import { isSpace, type Source } from "./source.ts";

export interface Field {
  readonly text: string;
  readonly at: number;
}

/** No record has more fields, so a longer line need not be split further. */
const MOST_FIELDS = 7;
/** Where each field of the fixed format starts and ends, counted from 0. */
const FIXED_COLUMNS = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 36],
  [39, 47],
  [49, 61],
] as const;
const FIXED_LAYOUT = /^ .{2} .{8} {2}.{8} {2}.{12} {3}.{8} {2}.{12} *$/;
const FIXED_LENGTH = 61;

export function freeFields({ text }: Source, start: number, end: number): Field[] {
  const fields: Field[] = [];
  for (let at = start; fields.length < MOST_FIELDS; ) {
    while (at < end && isSpace(text.charCodeAt(at))) at++;
    if (at === end) break;
    const first = at;
    while (at < end && !isSpace(text.charCodeAt(at))) at++;
    fields.push({ text: text.slice(first, at), at: first });
  }
  return fields;
}

/** The six fixed fields, some of them empty, if the line keeps to their columns. */
export function fixedFields({ text }: Source, start: number, end: number): Field[] | undefined {
  const line = text.slice(start, end).padEnd(FIXED_LENGTH);
  if (!FIXED_LAYOUT.test(line)) return undefined;
  return FIXED_COLUMNS.map(([from, to]) => {
    const field = line.slice(from, to);
    return { text: field.trim(), at: start + from + Math.max(0, field.search(/\S/)) };
  });
}
