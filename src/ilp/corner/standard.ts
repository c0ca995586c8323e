// A program with its free variables taken out. What remains are the bounded quantities z, variables and row values
// alike. The rows say that a combination of z lies in the lattice of the free columns, and the group reduction turns
// that into a few congruences and m equations. For the paper's form Hx ≤ b, m is the number of rows beyond n.
import { type Generated, groupOfGenerators, type System, systemOf } from "../../group/find.ts";
import { isFixed, isFree, type Program } from "../../lp/program.ts";
import {
  combine,
  dot,
  entryBytes,
  identity,
  matrixOf,
  negated,
  pick,
  type Row,
  range,
  transpose,
  zeros,
} from "../../matrix/basics.ts";
import { frameOf, kernelVector } from "../../matrix/frame.ts";
import type { Run } from "../../run/run.ts";

export interface Standard {
  /** On z, with the equations as its rows. The original cost is (constant + cost · z)/denominator. */
  readonly program: Program;
  readonly constant: bigint;
  readonly denominator: bigint;
  /** On (1, z). */
  readonly congruences: System;
  /** The original variables at z. A direction z must meet the congruences without their constants. */
  readonly lift: (z: Row, run: Run, isDirection?: boolean) => bigint[];
}

function spread(values: Row, places: readonly number[], onto: bigint[]): bigint[] {
  for (const [i, k] of places.entries()) onto[k] = values[i];
  return onto;
}

/** Row multipliers u/denominator that give the cost of the free variables; or a line along which the cost falls. */
function freeCost(columns: Row[], cost: Row, run: Run): { multipliers: Row; denominator: bigint } | { line: Row } {
  const m = columns[0].length;
  const withCost = matrixOf(columns.length, m + 1, run, (j) => [...columns[j], cost[j]]);
  const frame = frameOf(withCost, run);
  if (!frame.columns.includes(m)) {
    const relation = kernelVector(frame, frame.otherColumns.length - 1);
    return { multipliers: negated(relation.slice(0, m)), denominator: relation[m] };
  }
  // The frame's variables span the others, and the cost is no combination of the rows on them. So one line lies there.
  const few = pick(columns, frame.rows);
  const direction = m === 0 ? [1n] : kernelVector(frameOf(transpose(few, run), run), 0);
  const line = spread(direction, frame.rows, zeros(cost.length));
  return { line: dot(line, cost) < 0n ? line : negated(line) };
}

/** The standard form, or a direction along which the cost falls and no bounded quantity changes. */
export function standardOf(original: Program, run: Run): Standard | { readonly ray: Row } {
  const { cost, rows, lower, upper } = original;
  const [n, m] = [cost.length, rows.length];
  const free = range(n).filter((j) => isFree(original, j));
  const kept = range(n + m).filter((k) => !isFree(original, k) && !isFixed(original, k));
  const fixed = range(n + m).map((k) => (isFixed(original, k) ? (lower[k] as bigint) : 0n));
  const freeColumns = matrixOf(free.length, m, run, (k) => rows.map((row) => row[free[k]]));
  const priced =
    free.length > 0 ? freeCost(freeColumns, pick(cost, free), run) : { multipliers: zeros(m), denominator: 1n };
  if ("line" in priced) return { ray: spread(priced.line, free, zeros(n)) };

  const lattice: Generated | undefined = free.length > 0 && m > 0 ? groupOfGenerators(freeColumns, run) : undefined;
  const system = lattice ? systemOf(lattice, run) : { rows: identity(m, run), moduli: zeros(m) };
  // The free columns make up (row values) − rows · (bounded variables). This is u times that, on all quantities.
  const onQuantities = (u: Row): Row => [...(m === 0 ? zeros(n) : negated(combine(u, rows, run))), ...u];
  const onKept = (row: Row): Row => [dot(row, fixed), ...pick(row, kept)];
  run.need(entryBytes(system.rows.length * (n + m), 1));
  const pulled = system.rows.map((u) => {
    run.spend(60 * (n + m));
    return onKept(onQuantities(u));
  });
  const equations = pulled.filter((_, i) => system.moduli[i] === 0n);
  const { multipliers, denominator } = priced;
  const objective = onKept(onQuantities(multipliers).map((c, k) => c + denominator * (cost[k] ?? 0n)));
  const limits = equations.map(([constant]) => -constant);
  return {
    program: {
      cost: objective.slice(1),
      rows: equations.map((row) => row.slice(1)),
      lower: [...pick(lower, kept), ...limits],
      upper: [...pick(upper, kept), ...limits],
    },
    constant: objective[0],
    denominator,
    congruences: {
      rows: pulled.filter((_, i) => system.moduli[i] !== 0n),
      moduli: system.moduli.filter((modulus) => modulus !== 0n),
    },
    lift(z, run, isDirection) {
      const quantities = spread(z, kept, isDirection ? zeros(n + m) : [...fixed]);
      const x = quantities.slice(0, n);
      return lattice
        ? spread(
            lattice.coefficientsOf(
              rows.map((row, i) => quantities[n + i] - dot(row, x)),
              run,
            ),
            free,
            x,
          )
        : x;
    },
  };
}
