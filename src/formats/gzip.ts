// Unpacks gzip in small pieces, so that the size limit stops it early, and checks each member's CRC-32.
import { Gunzip } from "fflate/browser";
import { LIMITS } from "../model/limits.ts";
import { InputError } from "../run/errors.ts";
import { checkSize, SIZE_LIMIT } from "./encoding.ts";

/** Deflate expands about a thousandfold at most, so a piece overshoots the limit by 8 MiB at most. */
const PIECE_BYTES = 8192;
const TRAILER_BYTES = 8;
const DAMAGED = "the gzip data is damaged or cut short";

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let rest = byte;
  for (let bit = 0; bit < 8; bit++) rest = (rest >>> 1) ^ (rest & 1 ? 0xedb88320 : 0);
  return rest;
});

function extendCrc(crc: number, bytes: Uint8Array): number {
  let rest = ~crc;
  for (let i = 0; i < bytes.length; i++) rest = (rest >>> 8) ^ CRC_TABLE[(rest ^ bytes[i]) & 255];
  return ~rest;
}

export function gunzip(packed: Uint8Array): Uint8Array {
  checkSize(packed.length);
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  const pieces: Uint8Array[] = [];
  let [size, memberStart, crc] = [0, 0, 0];
  const endsMember = (end: number): boolean =>
    view.getInt32(end - TRAILER_BYTES, true) === crc && view.getUint32(end - 4, true) === size - memberStart;
  const stream = new Gunzip((piece) => {
    size += piece.length;
    if (size > LIMITS.fileBytes) throw new InputError(`once unpacked, the input is larger than ${SIZE_LIMIT}`);
    crc = extendCrc(crc, piece);
    if (piece.length > 0) pieces.push(piece);
  });
  stream.onmember = (end) => {
    if (!endsMember(end)) throw new InputError(DAMAGED);
    [memberStart, crc] = [size, 0];
  };
  // Tapes and tar pad a file with zeros. A member may end in zeros too, so its end is sought among the first of them.
  const padding = packed.findLastIndex((byte) => byte !== 0) + 1;
  const data = packed.subarray(0, padding + 2);
  try {
    for (let at = 0; at < data.length; at += PIECE_BYTES) {
      stream.push(data.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= data.length);
    }
    for (let end = padding; !endsMember(end); end++) if (end > padding + TRAILER_BYTES) throw new InputError(DAMAGED);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(DAMAGED);
  }
  const bytes = new Uint8Array(size);
  let filled = 0;
  for (const piece of pieces) {
    bytes.set(piece, filled);
    filled += piece.length;
  }
  return bytes;
}
