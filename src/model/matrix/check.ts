// Checks problems on an integer matrix, and makes their numbers exact.
import { record } from "../fields.ts";
import { common, conformAs, flag, integerMatrix } from "../schemas.ts";

const FORM = record({ matrix: integerMatrix, transform: flag, ...common });
const MINORS = record({ matrix: integerMatrix, ...common });
export function checkMatrix(
  kind: "hnf" | "snf" | "minors",
  problem: unknown,
): { matrix: bigint[][]; transform?: boolean | undefined } {
  return conformAs(kind, kind === "minors" ? MINORS : FORM, problem);
}
