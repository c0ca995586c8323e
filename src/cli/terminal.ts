// Standard output and standard error. Writes are synchronous, since a solver never yields to the event loop, and they
// bypass Node's streams, which take milliseconds to load.
import { fstatSync, writeSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { EXIT } from "./exit.ts";

const [STDOUT, STDERR] = [1, 2];
const CLEAR_LINE = "\r\x1b[K";
const STATUS_WIDTH = 79;
/** Work shorter than this shows no progress. */
export const QUIET_SECONDS = 1;

/** The answers cannot be written. */
export class OutputError extends Error {}

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/** Such as "no such file or directory". */
export function causeOf(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      // The caller made the pipe non-blocking, and it is full.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Ends the process in silence if the reader has gone, as `head` does once it has enough. */
export function writeOut(text: string): void {
  try {
    writeAll(STDOUT, text);
  } catch (error) {
    if (codeOf(error) === "EPIPE" || codeOf(error) === "ECONNRESET") process.exit(EXIT.answered);
    throw new OutputError(`cannot write to standard output: ${causeOf(error)}`);
  }
}

export function writeError(text: string): void {
  try {
    writeAll(STDERR, text);
  } catch {
    // There is nowhere left to report this, and the answer may still get through.
  }
}

export async function isTerminal(descriptor: number): Promise<boolean> {
  return fstatSync(descriptor).isCharacterDevice() && (await import("node:tty")).isatty(descriptor);
}

export async function canShowStatus(): Promise<boolean> {
  return process.env.TERM !== "dumb" && (await isTerminal(STDERR));
}

let showsStatus = false;

/** Draws a line on standard error over the one drawn before. */
export function showStatus(line: string): void {
  showsStatus = true;
  writeError(CLEAR_LINE + line.slice(0, Math.min(STATUS_WIDTH, (process.stderr.columns || Infinity) - 1)));
}

export function clearStatus(): void {
  if (showsStatus) writeError(CLEAR_LINE);
  showsStatus = false;
}
