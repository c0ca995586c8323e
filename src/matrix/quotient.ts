// The finite group Zⁿ/L of a full-rank lattice L, as independent congruences: x ∈ L exactly when rows[i] · x ≡ 0
// modulo moduli[i] for each i. These are the nontrivial rows of a Smith form, found without its transforms.
import { bitLength, extendedGcd, gcd, lcm, mod, productSteps } from "../exact/integer.ts";
import { randomStream } from "../exact/random.ts";
import type { Run } from "../run/run.ts";
import { addMultiple, content, dot, isZero, type Row, type Rows, transpose, unitRow } from "./basics.ts";
import { type Frame, probeColumns } from "./frame.ts";
import { solveRegular, TINY_ORDER } from "./solve.ts";

/** x ↦ (rows[i] · x mod moduli[i]) maps Zⁿ onto the group. Each modulus is above 1 and divides the one before. */
export interface Quotient {
  readonly moduli: readonly bigint[];
  readonly rows: Rows;
  readonly order: bigint;
}

/**
 * Splits the span of the rows modulo `modulus` into cyclic factors. A row of the greatest order, with a u at which it
 * is a unit, spans a direct summand: the rest is what vanishes at u. Random tries find both, each with probability
 * φ(modulus)/modulus or more. The cost is O(k²n) for k rows.
 */
function splitCyclic(given: Rows, givenModulus: bigint, run: Run): Quotient {
  const random = randomStream();
  const moduli: bigint[] = [];
  const rows: Row[] = [];
  const steps = 2 * productSteps(bitLength(givenModulus)) * (given[0]?.length ?? 0);
  let modulus = givenModulus;
  const reduced = (row: Row): bigint[] => {
    run.spend(steps);
    return row.map((x) => mod(x, modulus));
  };
  let rest = given.map(reduced).filter((row) => !isZero(row));
  while (rest.length > 0) {
    const common = rest.reduce((sofar, row) => content(row, run, sofar), modulus);
    if (common > 1n) rest = rest.map((row) => row.map((x) => x / common));
    modulus /= common;
    const found = rest.findIndex((row) => content(row, run, modulus) === 1n);
    let [top] = rest.splice(Math.max(found, 0), 1);
    while (found < 0 && content(top, run, modulus) !== 1n) {
      for (const row of rest) addMultiple(top, row, BigInt(random()));
      top = reduced(top);
    }
    moduli.push(modulus);
    rows.push(top);
    if (rest.length === 0) break;
    let u = unitRow(
      top.length,
      top.findIndex((x) => x !== 0n),
    );
    while (gcd(dot(top, u), modulus, run) !== 1n) u = reduced(u.map(() => BigInt(random())));
    const inverse = extendedGcd(dot(top, u), modulus, run)[1];
    for (const row of rest) {
      addMultiple(row, top, mod(-dot(row, u) * inverse, modulus));
      run.spend(steps);
    }
    rest = rest.map(reduced).filter((row) => !isZero(row));
  }
  return { moduli, rows, order: moduli.reduce((product, factor) => product * factor, 1n) };
}

/** The group of {x : rows[i] · x ≡ 0 mod moduli[i]}, for positive moduli. */
export function quotientOfCongruences(rows: Rows, moduli: readonly bigint[], run: Run): Quotient {
  const common = moduli.reduce((sofar, modulus) => lcm(sofar, modulus, run), 1n);
  const raised = rows.map((row, i) => {
    const factor = common / moduli[i];
    run.spend(row.length * productSteps(bitLength(factor)));
    return factor === 1n ? row : row.map((x) => x * factor);
  });
  return splitCyclic(raised, common, run);
}

/**
 * The group of the lattice of a frame's block B. For any r, x · δB⁻¹r ≡ 0 mod δ holds on the lattice. A few random r
 * usually give the whole group, and reaching order δ proves that they have.
 */
export function quotientOfBlock({ block, delta, probed }: Frame, run: Run): Quotient {
  if (delta === 1n) return { moduli: [], rows: [], order: 1n };
  let columns = probed;
  for (let count = 4 * TINY_ORDER; ; count *= 4) {
    const characters = transpose(columns, run);
    const whole = characters.find((row) => content(row, run, delta) === 1n);
    const quotient = splitCyclic(whole ? [whole] : characters, delta, run);
    if (quotient.order === delta) return quotient;
    columns = solveRegular(block, probeColumns(block.length, count), run).scaled;
  }
}

/** The image of x in the group. */
export function imageOf({ rows, moduli }: Pick<Quotient, "rows" | "moduli">, x: Row): bigint[] {
  return rows.map((row, i) => (moduli[i] === 0n ? dot(row, x) : mod(dot(row, x), moduli[i])));
}
