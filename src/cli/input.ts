// Bytes from a file or from standard input.
import { closeSync, openSync, read } from "node:fs";
import { LIMITS } from "../model/limits.ts";
import { InputError } from "../run/errors.ts";
import { printable } from "../run/words.ts";
import { causeOf, codeOf, isTerminal, writeError } from "./terminal.ts";

const STDIN = 0;
const CHUNK_BYTES = 2 ** 18;
const RETRY_MILLISECONDS = 5;

/** The file's name, or nothing for standard input. */
export const fileNameOf = (operand: string | undefined): string | undefined => (operand === "-" ? undefined : operand);

function readSome(descriptor: number, buffer: Buffer): Promise<number> {
  return new Promise((resolve, reject) => {
    read(descriptor, buffer, 0, buffer.length, null, (error, count) => {
      if (!error) resolve(count);
      else if (codeOf(error) === "EOF") resolve(0);
      // The caller made standard input non-blocking, and has not written yet.
      else if (codeOf(error) === "EAGAIN") setTimeout(() => resolve(readSome(descriptor, buffer)), RETRY_MILLISECONDS);
      else reject(error);
    });
  });
}

/** Reads the input into the buffers that `room` gives, and yields each filled part as soon as it has come. */
async function* readInto(fileName: string | undefined, room: () => Buffer): AsyncGenerator<Buffer> {
  let descriptor = STDIN;
  try {
    if (fileName !== undefined) descriptor = openSync(fileName, "r");
    else if (await isTerminal(STDIN)) writeError("subdet: reading from the terminal; Ctrl-D ends the input\n");
    for (;;) {
      const buffer = room();
      const count = await readSome(descriptor, buffer);
      if (count === 0) return;
      yield buffer.subarray(0, count);
    }
  } catch (error) {
    throw new InputError(`${printable(fileName ?? "standard input")}: cannot be read: ${causeOf(error)}`);
  } finally {
    if (descriptor !== STDIN) closeSync(descriptor);
  }
}

/** The input piece by piece. */
export async function* chunksOf(fileName: string | undefined): AsyncGenerator<Buffer> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  for await (const chunk of readInto(fileName, () => buffer)) yield Buffer.from(chunk);
}

/** The whole input. Reading stops one byte past the size limit, which decoding then reports. */
export async function readBytes(fileName: string | undefined): Promise<Buffer> {
  // The system commits a page of this buffer only once it is written.
  const bytes = Buffer.allocUnsafe(LIMITS.fileBytes + 1);
  let size = 0;
  for await (const chunk of readInto(fileName, () => bytes.subarray(size))) size += chunk.length;
  return bytes.subarray(0, size);
}
