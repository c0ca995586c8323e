// Bytes to text: UTF-8, UTF-16 with or without a byte-order mark, and legacy code pages.
import { LIMITS } from "../model/limits.ts";
import { InputError } from "../run/errors.ts";

/**
 * Text, and what was assumed to get it.
 *
 * @example
 * decodeText(new Uint8Array([0x31, 0x20, 0x32])); // => { text: "1 2", warnings: [] }
 */
export interface Decoded {
  readonly text: string;
  readonly warnings: string[];
}

export const SIZE_LIMIT = `the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`;

/** Files that people pass by mistake, by their first bytes. */
const FOREIGN: readonly (readonly [signature: readonly number[], cause: string])[] = [
  [[0x50, 0x4b, 3, 4], "a zip archive or a workbook; unpack it, or save the sheet as CSV"],
  [[0xd0, 0xcf, 0x11, 0xe0], "a workbook; save the sheet as CSV"],
  [[0xfd, 0x37, 0x7a, 0x58], "xz data; unpack it first"],
  [[0x28, 0xb5, 0x2f, 0xfd], "zstd data; unpack it first"],
  [[0x42, 0x5a, 0x68, 0x39, 0x31, 0x41], "bzip2 data; unpack it first"],
  [[0xff, 0xfe, 0, 0], "UTF-32; save it as UTF-8"],
  [[0, 0, 0xfe, 0xff], "UTF-32; save it as UTF-8"],
];

const opensWith = (bytes: Uint8Array, signature: readonly number[]): boolean =>
  signature.every((byte, i) => bytes[i] === byte);

export const isGzip = (bytes: Uint8Array): boolean => opensWith(bytes, [0x1f, 0x8b]);

export function checkSize(size: number): void {
  if (size > LIMITS.fileBytes) throw new InputError(`the input is larger than ${SIZE_LIMIT}`);
}

/** The encoding that the first bytes show. UTF-16 with no mark shows by the zero half of its first character. */
export function encodingOf(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  const foreign = FOREIGN.find(([signature]) => opensWith(bytes, signature));
  if (foreign) throw new InputError(`expected text, got ${foreign[1]}`);
  if (opensWith(bytes, [0xff, 0xfe]) || (bytes[0] > 0 && bytes[1] === 0)) return "utf-16le";
  if (opensWith(bytes, [0xfe, 0xff]) || (bytes[0] === 0 && bytes[1] > 0)) return "utf-16be";
  return "utf-8";
}

/** The text, or nothing if the bytes are not valid in this encoding. */
export function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    return decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/**
 * Code pages agree on digits and keywords, so the choice among them can only change how a name is spelt. Stretches that
 * are valid UTF-8 are read as such, since one stray byte should not spoil a whole file.
 */
export function decodeLegacy(input: Uint8Array): string {
  const bytes = opensWith(input, [0xef, 0xbb, 0xbf]) ? input.subarray(3) : input;
  const utf8 = new TextDecoder();
  return new TextDecoder("windows-1252").decode(bytes).replace(/[^\0-\x7f]{2,}/g, (stretch, at: number) => {
    const decoded = utf8.decode(bytes.subarray(at, at + stretch.length));
    return decoded.includes("\ufffd") ? stretch : decoded;
  });
}

/** Decodes bytes that are not packed. */
export function decodeBytes(bytes: Uint8Array): Decoded {
  checkSize(bytes.length);
  const encoding = encodingOf(bytes);
  const strict = decodeStrictly(bytes, encoding);
  if (strict === undefined && encoding !== "utf-8") {
    throw new InputError("expected text, got UTF-16 that is damaged or cut short");
  }
  // In double-byte code pages the second half of a letter can be a backslash, which would open a comment.
  const text = strict ?? decodeLegacy(bytes).replace(/(?<=[^\0-\x7f\xa0])\\/g, "¥");
  if (text.includes("\0")) throw new InputError("expected text, got binary data");
  const assumed =
    "the text is not UTF-8 and was read as Windows-1252; names may be spelt wrongly, numbers are not affected";
  return { text, warnings: strict === undefined ? [assumed] : [] };
}
