// subdet/formats: users' files to problems. Everything here is a pure function, and runs in a browser.
import type { Rational } from "../exact/rational.ts";
import { checkKind, checkProblem } from "../model/check.ts";
import { describe, isRecord } from "../model/fields.ts";
import type { Problem } from "../model/problems.ts";
import { InputError } from "../run/errors.ts";
import { oneOf, quote, suggestion } from "../run/words.ts";
import { checkSize, type Decoded, decodeBytes, isGzip } from "./encoding.ts";
import { inFile, withFileName } from "./file-name.ts";
import { FORMATS, type Format } from "./format.ts";
import { gunzip } from "./gzip.ts";
import { draftProblem, draftVector, type ReadOptions } from "./read.ts";

export { type Decoded, FORMATS, type Format, type ReadOptions };

/**
 * A problem that `solve` takes, the format it was read in, and remarks on readings that others might not share.
 *
 * @example
 * readProblem("[[5 0][1 3]]", { problem: "svp" }).format; // => "brackets"
 */
export interface Reading {
  readonly problem: Problem;
  readonly format: Format;
  readonly warnings: string[];
}

const OPTION_TYPES = new Map(
  Object.entries({
    problem: "string",
    fileName: "string",
    format: "string",
    columns: "boolean",
    gram: "boolean",
    rationalize: "boolean",
    allInteger: "boolean",
    target: "object",
  }),
);

function checkReadOptions(options: ReadOptions): void {
  if (!isRecord(options)) throw new InputError(`options: expected an object, got ${describe(options)}`);
  for (const [key, value] of Object.entries(options)) {
    const type = OPTION_TYPES.get(key);
    if (!type) throw new InputError(`options: unknown key ${quote(key)}${suggestion(key, [...OPTION_TYPES.keys()])}`);
    if (value !== undefined && typeof value !== type) {
      throw new InputError(`${key}: expected a ${type === "object" ? "list" : type}, got ${describe(value)}`);
    }
  }
  const { problem, format }: ReadOptions = options;
  if (problem !== undefined) checkKind({ problem });
  if (format !== undefined && !FORMATS.includes(format)) {
    throw new InputError(`format: expected ${oneOf(FORMATS)}, got ${quote(format)}${suggestion(format, FORMATS)}`);
  }
}

/**
 * The text of a file. It unpacks gzip, and decodes UTF-8 and UTF-16 with or without a byte-order mark. Anything else is
 * read as Windows-1252, with a warning. A string passes through. Throws `InputError` for binary or oversized input.
 *
 * @example
 * decodeText(new Uint8Array([0xff, 0xfe, 0x37, 0x00])).text; // => "7"
 */
export function decodeText(input: string | Uint8Array | ArrayBuffer): Decoded {
  if (typeof input === "string") {
    checkSize(input.length);
    return { text: input, warnings: [] };
  }
  if (input instanceof ArrayBuffer) return decodeText(new Uint8Array(input));
  if (!ArrayBuffer.isView(input)) throw new InputError(`expected text or bytes, got ${describe(input)}`);
  return decodeBytes(isGzip(input) ? gunzip(input) : input);
}

/**
 * Reads the text or bytes of a file as a checked problem. Vectors are rows unless `columns` is set, and numbers are
 * exact. The format is told from the extension of `fileName`, then from the content. Throws `InputError`, whose message
 * gives the file, the line and column or the JSON path, and the cause.
 *
 * @example
 * readProblem("[[5 0][1 3]] [4 7]", { problem: "cvp" }).problem.target; // => [4n, 7n]
 */
export function readProblem(input: string | Uint8Array | ArrayBuffer, options: ReadOptions = {}): Reading {
  checkReadOptions(options);
  return withFileName(options.fileName, () => {
    const decoded = decodeText(input);
    const { fields, format, warnings } = draftProblem(decoded.text, options, true);
    checkProblem(fields);
    const remarks = [...decoded.warnings, ...warnings].map((warning) => inFile(options.fileName, warning));
    return { problem: fields as unknown as Problem, format, warnings: remarks };
  });
}

/**
 * Reads one vector, such as a target: a row or a column, bare or in brackets. Whole entries are `bigint`.
 *
 * @example
 * readVector("1 2 3/2").vector.map(String); // => ["1", "2", "3/2"]
 */
export function readVector(input: string | Uint8Array | ArrayBuffer): {
  readonly vector: (bigint | Rational)[];
  readonly warnings: string[];
} {
  const decoded = decodeText(input);
  const { vector, warnings } = draftVector(decoded.text);
  return { vector, warnings: [...decoded.warnings, ...warnings] };
}
