// The exit codes.
import type { Result } from "../model/results.ts";

export const EXIT = { answered: 0, fault: 1, error: 2, limit: 3 } as const;

export const exitCodeOf = ({ status }: Result): number => (status === "limit" ? EXIT.limit : EXIT.answered);
