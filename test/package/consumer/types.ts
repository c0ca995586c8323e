// A user's strict TypeScript, which must compile against the shipped declarations, with an error just where marked.
import { plot, type Rational, type Result, shortestVector, solve, solveAsync } from "subdet";
import { readProblem } from "subdet/formats";

const lattice = { basis: [[5, "1/2", 3n]] };
const shortest = shortestVector(lattice, { method: "table" });
export const value: Rational | undefined = shortest.status === "solved" ? shortest.value : undefined;
export const svg: string = plot(lattice, shortest);
export const anyResult: Result = solve(readProblem("1 2", { problem: "snf" }).problem);

const smith = await solveAsync({ problem: "snf", matrix: [[2]] }, { signal: AbortSignal.timeout(1000) });
export const diagonal: bigint[] = smith.status === "solved" ? smith.diagonal : [];

// @ts-expect-error: a result has a value only once its status is known
shortest.value;
// @ts-expect-error: a closest vector needs a target
solve({ problem: "cvp", basis: [[1]] });

const program = { problem: "ilp", maximize: { x: 1 }, upper: { x: "7/2" } } as const;
const [pure, mixed] = [solve(program), await solveAsync({ ...program, continuous: true })];
export const whole: bigint[] | undefined = pure.status === "solved" ? pure.point : undefined;
export const fractional: Rational[] | undefined = mixed.status === "solved" ? mixed.point : undefined;
export const reason: "time" | "memory" | undefined = anyResult.status === "limit" ? anyResult.reason : undefined;
export const point: bigint[] | undefined = "point" in anyResult ? anyResult.point : undefined;
