// The method `halving`, after Bostan and Mori. A knapsack's count is [t^b] of P(t)/Π(1 − t^a), where P has a factor
// 1 − t^(a · (most + 1)) for each bounded variable. Multiplying above and below by 1 + t^a for each odd a makes the
// denominator even in t. Only the terms of P with b's parity then matter, and b is halved. P's degree settles near Σa,
// so the count takes about n · Σa · log b additions.
//
// P's coefficients are integers in digits of DIGIT_BITS bits, held in lanes of 64. Only the top digit has a sign. A
// factor at most doubles a digit, so carries wait until BATCH factors have gone by: 2^(48 + 14) leaves them room.
import { compare, min } from "../../../exact/integer.ts";
import { exactly } from "../../../exact/machine.ts";
import { verify } from "../../../run/errors.ts";
import type { Run } from "../../../run/run.ts";
import { type Workspace, withWorkspace } from "../../../wasm/workspace.ts";
import type { Counter } from "../body.ts";
import { digitSteps } from "../estimates.ts";
import type { Knapsack } from "./knapsack.ts";

const DIGIT_BITS = 48;
const BATCH = 14;
/** No workspace holds a longer polynomial. */
const LONGEST = 2n ** 29n;

/** Factors 1 ± t^shift, with P's length after each. Terms above t^b are dropped. */
interface Product {
  readonly isMinus: boolean;
  readonly shifts: readonly bigint[];
  readonly lengths: readonly bigint[];
}

/** A product, after which P keeps `kept` terms: every other one from `parity` on, if there is a parity. */
interface Round extends Product {
  readonly parity: number | undefined;
  readonly kept: bigint;
}

function productOf(given: readonly bigint[], isMinus: boolean, start: bigint, total: bigint): Product {
  const shifts = given.filter((shift) => shift <= total).sort(compare);
  let length = start;
  const lengths = shifts.map((shift) => {
    length = min(length + shift, total + 1n);
    return length;
  });
  return { isMinus, shifts, lengths };
}

function* roundsOf({ items, total }: Knapsack, run: Run): Generator<Round> {
  const cutoffs = items.flatMap(({ weight, most }) => (most === undefined ? [] : [weight * (most + 1n)]));
  const first = productOf(cutoffs, true, 1n, total);
  let kept = first.lengths.at(-1) ?? 1n;
  yield { ...first, parity: undefined, kept };
  let weights = items.map(({ weight }) => weight);
  for (let left = total; left > 0n && kept > 0n; left >>= 1n) {
    const odd = weights.filter((weight) => weight & 1n);
    const product = productOf(odd, false, kept, left);
    weights = weights.map((weight) => (weight & 1n ? weight : weight >> 1n));
    kept = ((product.lengths.at(-1) ?? kept) - (left & 1n) + 1n) >> 1n;
    run.spend(500 + 200 * weights.length);
    yield { ...product, parity: exactly(left & 1n), kept };
  }
}

/** The longest P, the most digits that it can need, and the work. Each factor at most doubles a coefficient. */
function sizeOf(knapsack: Knapsack, run: Run): { length: number; digits: number; steps: number } {
  let [longest, factors, steps] = [1, 0, 0];
  for (const { lengths } of roundsOf(knapsack, run)) {
    for (const length of lengths) {
      if (length > LONGEST) return { length: Infinity, digits: 1, steps: Infinity };
      longest = Math.max(longest, exactly(length));
      steps += (100 + exactly(length) * digitSteps(longest)) * (1 + factors++ / DIGIT_BITS);
    }
  }
  return { length: longest + 2, digits: 2 + Math.floor(factors / DIGIT_BITS), steps };
}

class Polynomial {
  private length = 1;
  private readonly digits: BigInt64Array[];
  private readonly capacity: number;
  private spareDigits: number;
  private readonly space: Workspace;
  private readonly run: Run;

  constructor(capacity: number, mostDigits: number, space: Workspace, run: Run) {
    this.digits = [space.array(BigInt64Array, capacity).fill(1n, 0, 1)];
    this.capacity = capacity;
    this.spareDigits = mostDigits - 1;
    this.space = space;
    this.run = run;
  }

  get constant(): bigint {
    return this.length === 0 ? 0n : this.digits.reduceRight((sum, row) => (sum << BigInt(DIGIT_BITS)) + row[0], 0n);
  }

  apply({ isMinus, shifts, lengths, parity, kept }: Round): void {
    const { kernels } = this.space;
    for (let first = 0; first === 0 || first < shifts.length; first += BATCH) {
      const batch = shifts.slice(first, first + BATCH).map(exactly);
      const sizes = [this.length, ...lengths.slice(first, first + BATCH).map(exactly)];
      const halves = parity !== undefined && first + BATCH >= shifts.length;
      this.length = halves ? exactly(kept) : sizes[batch.length];
      for (const { byteOffset } of this.digits) {
        for (const [k, shift] of batch.entries()) {
          kernels.timesBinomial(byteOffset, sizes[k], shift, isMinus ? 1 : 0, sizes[k + 1]);
          this.run.spend(100 + sizes[k + 1] * digitSteps(sizes[k + 1]));
        }
        if (halves) kernels.everyOther(byteOffset, parity, this.length);
      }
      this.carry();
    }
  }

  private carry(): void {
    const { digits, length, space } = this;
    for (let k = 0; k + 1 < digits.length || !space.kernels.digitsFit(digits[k].byteOffset, length, DIGIT_BITS); k++) {
      if (k + 1 === digits.length) {
        verify(this.spareDigits-- > 0, "the coefficients are within their bound");
        digits.push(space.array(BigInt64Array, this.capacity).fill(0n, 0, length));
      }
      space.kernels.carryDigits(digits[k].byteOffset, digits[k + 1].byteOffset, length, DIGIT_BITS);
      this.run.spend(100 + length);
    }
  }
}

function halvingOf(knapsack: Knapsack, run: Run): { steps: number; bytes: number; count(): bigint } {
  const { length, digits, steps } = sizeOf(knapsack, run);
  const bytes = digits * (8 * length + 64);
  const count = (space: Workspace): bigint => {
    const polynomial = new Polynomial(length, digits, space, run);
    for (const round of roundsOf(knapsack, run)) polynomial.apply(round);
    return knapsack.factor * polynomial.constant;
  };
  return { steps, bytes, count: () => withWorkspace(bytes, run, count) };
}

/** The second knapsack is the interior's, if that is wanted. */
export function byHalving(knapsacks: readonly Knapsack[], run: Run): Counter {
  const parts = knapsacks.map((knapsack) => halvingOf(knapsack, run));
  const steps = parts.reduce((sum, part) => sum + part.steps, 0);
  return {
    steps,
    bytes: Math.max(...parts.map(({ bytes }) => bytes)),
    counts: () => {
      run.expect(steps);
      const [count, interior = 0n] = parts.map((part) => part.count());
      return [{ count, interior }];
    },
  };
}
