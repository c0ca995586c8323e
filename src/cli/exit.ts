// The exit codes.

export const EXIT = { answered: 0, fault: 1, error: 2, limit: 3 } as const;

/** A stop within the gap that was asked for is an answer. */
export function exitCodeOf(result: { readonly status: string; readonly reason?: string }): number {
  return result.status === "limit" && result.reason !== "gap" ? EXIT.limit : EXIT.answered;
}
