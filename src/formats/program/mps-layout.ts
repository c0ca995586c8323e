// The sections of an MPS file, and the fields of a line in free format or in fixed columns.
import { isSpace, type Source } from "../source.ts";

export interface Field {
  readonly text: string;
  readonly at: number;
}

export const READ_SECTIONS = ["NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA"];
export const SYNONYMS = new Map([
  ["OBJSEN", "OBJSENSE"],
  ["LAZYCONS", "ROWS"],
  ["USERCUTS", "ROWS"],
]);
/** Sections that a linear program cannot have, each with the word for what it holds. */
export const REFUSED_SECTIONS = new Map([
  ...["QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX"].map((name) => [name, "quadratic terms"] as const),
  ["SOS", "SOS constraints"],
  ["SETS", "SOS constraints"],
  ["CSECTION", "conic constraints"],
  ["INDICATORS", "indicator constraints"],
  ["GENCONS", "general constraints"],
  ["PWLOBJ", "piecewise-linear objectives"],
]);
export const SECTIONS = new Set([...READ_SECTIONS, ...SYNONYMS.keys(), ...REFUSED_SECTIONS.keys()]);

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
