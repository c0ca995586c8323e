import type { Problem } from "../model/problems.ts";
import type { Result } from "../model/results.ts";

export function recheck(_problem: Problem, _result: Result): void {}
