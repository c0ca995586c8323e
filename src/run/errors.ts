/**
 * Bad input. The message names the place and the cause.
 *
 * @example
 * try {
 *   shortestVector({ basis: [[1, 2], [3]] });
 * } catch (error) {
 *   error instanceof InputError; // => true
 * }
 */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

/** Unwinds a computation that has met a limit. The solver catches it and reports what it has. */
export class Stopped extends Error {
  readonly reason: "time" | "memory";

  constructor(reason: "time" | "memory") {
    super(`stopped at the ${reason} limit`);
    this.reason = reason;
  }
}

/** Checks a fact that the mathematics guarantees. A failure is a fault of subdet's own, never of the input. */
export function verify(holds: boolean, fact: string): asserts holds {
  if (!holds) throw new Error(`self-check failed: ${fact}`);
}
