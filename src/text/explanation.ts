// Why a method ran, and the state of a search, as text for a person.

import type { Rational } from "../exact/rational.ts";
import type { AnyResult } from "../model/any.ts";
import type { Progress } from "../model/problems.ts";
import { aligned } from "./layout.ts";

/** A longer exact value would not fit in a progress line. */
const LONGEST_VALUE = 18;

/** Two significant digits at least: these figures are estimates. */
function rough(value: number): string {
  if (value >= 1e6) return value.toExponential(1);
  return value >= 10 ? value.toFixed(0) : String(Number(value.toPrecision(2)));
}

function secondsText(seconds: number): string {
  if (!Number.isFinite(seconds)) return "out of reach";
  return seconds < 1 ? `${rough(seconds * 1000)} ms` : `${rough(seconds)} s`;
}

function memoryText(mebibytes: number): string {
  if (!Number.isFinite(mebibytes)) return "out of reach";
  return mebibytes < 1 ? "under 1 MiB" : `${rough(mebibytes)} MiB`;
}

/** Such as (Z/2)^3 × Z/12. */
function groupText(orders: readonly bigint[]): string {
  const factors = [...new Set(orders)].map((order) => {
    const power = orders.lastIndexOf(order) - orders.indexOf(order) + 1;
    return power === 1 ? `Z/${order}` : `(Z/${order})^${power}`;
  });
  return factors.join(" × ") || "trivial";
}

/** The explanation of a result solved with `explain`, as lines; nothing if it has none. */
export function explanationText({ method, explanation }: AnyResult): string {
  if (!explanation) return "";
  const { n, m, delta, group, estimates, search, reason, seconds, setupSeconds } = explanation;
  const table = estimates.map((estimate) => [
    estimate.method,
    secondsText(estimate.seconds),
    memoryText(estimate.mebibytes),
  ]);
  const lines = [
    n !== undefined && `n, the rank: ${n}`,
    m !== undefined && `m, the side rows: ${m}`,
    delta !== undefined && `δ, the order of the group: ${delta}`,
    group && `group: ${groupText(group)}`,
    table.length > 0 && "estimates:",
    ...aligned(table, 1).map((row) => `  ${row.join("  ")}`),
    `method: ${method}`,
    search && `search: ${search}`,
    `why: ${reason}`,
    `time: ${secondsText(seconds)}, of which set-up ${secondsText(setupSeconds)}`,
  ];
  return `${lines.filter(Boolean).join("\n")}\n`;
}

function shortValue(value: Rational): string {
  const text = String(value);
  if (text.length <= LONGEST_VALUE) return text;
  const near = value.toNumber();
  return Number.isFinite(near) && near !== 0 ? `~${near.toPrecision(10)}` : `(${text.length} digits)`;
}

/** One line, without a line break. */
export function progressText({ seconds, method, best, bound }: Progress): string {
  const parts = [
    `${seconds.toFixed(1)} s`,
    method,
    best && `best ${shortValue(best)}`,
    bound && `bound ${shortValue(bound)}`,
  ];
  return parts.filter(Boolean).join("  ");
}
