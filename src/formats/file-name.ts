// Puts the name of a file before the messages about it.
import { InputError } from "../run/errors.ts";
import { printable } from "../run/words.ts";

/** Opens a message with the file's name, if there is one. */
export const inFile = (fileName: string | undefined, message: string): string =>
  fileName ? `${printable(fileName)}: ${message}` : message;

/** Runs `work`, and puts the file's name before any complaint about the input. */
export function withFileName<T>(fileName: string | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(inFile(fileName, error.message)) : error;
  }
}
