// Mixed-integer rounding (Marchand and Wolsey). If Σ aⱼ zⱼ + Σ gₖ tₖ ≤ b, with whole z ≥ 0, t ≥ 0 and g < 0, and f is
// the fractional part of b, then
//   Σ (⌊aⱼ⌋ + max(0, aⱼ − ⌊aⱼ⌋ − f)/(1 − f)) zⱼ + Σ gₖ tₖ/(1 − f) ≤ ⌊b⌋.
// The form is first divided by a number that makes the cut deep. As z and t are not negative, rounding a coefficient
// down or the limit up keeps an inequality valid, and every step here rounds that way.
import { down, ULP, up } from "../../lp/rounding.ts";
import { AT_BOUND, type KnapsackForm, type Term } from "./knapsack-form.ts";
import type { SafeSum } from "./safe-sum.ts";

/** A fractional part nearer than this to 0 or 1 gives a weak or badly scaled cut. */
const [LEAST_PART, MOST_PART] = [0.01, 0.99];
const MOST_DIVISORS = 8;
const MOST_COMPLEMENTED = 12;
const LEAST_DEPTH = 1e-4;

/** The search for a divisor, on the terms that bear on the cut's depth. */
class Trial {
  private readonly form: KnapsackForm;
  private readonly terms: Term[];
  private readonly flow: number;
  private readonly flowSquares: number;

  constructor(form: KnapsackForm) {
    let flow = 0;
    let squares = 0;
    for (const { weight, value } of form.continuous) {
      flow += weight * value;
      squares += weight * weight;
    }
    this.form = form;
    this.terms = form.integers.filter((term) => term.value > AT_BOUND || term.weight < 0);
    this.flow = flow;
    this.flowSquares = squares;
  }

  /** The violation of the cut for its length. */
  depth(divisor: number): number {
    const { terms } = this;
    const scale = 1 / divisor;
    const limit = this.form.capacity * scale;
    const part = limit - Math.floor(limit);
    if (!(part >= LEAST_PART && part <= MOST_PART && Math.abs(limit) < 1e9)) return 0;
    const stretch = 1 / (1 - part);
    let violation = this.flow * scale * stretch - Math.floor(limit);
    let squares = this.flowSquares * (scale * stretch) ** 2;
    for (let k = 0; k < terms.length; k++) {
      const weight = terms[k].weight * scale;
      const whole = Math.floor(weight);
      const coefficient = whole + Math.max(0, weight - whole - part) * stretch;
      violation += coefficient * terms[k].value;
      squares += coefficient * coefficient;
    }
    return violation / Math.sqrt(squares + 1e-12);
  }
}

/** Writes a violated cut into `cut`, if it finds one. It may complement terms of the form. */
export function roundedCut(form: KnapsackForm, cut: SafeSum): boolean {
  const inner = form.integers.filter((term) => term.value > AT_BOUND);
  const divisors = [1];
  let largest = 0;
  for (const { weight } of inner) {
    const size = Math.abs(weight);
    largest = Math.max(largest, size);
    const isNew = divisors.length <= MOST_DIVISORS && divisors.every((known) => Math.abs(known - size) > 1e-9 * size);
    if (isNew && size > 1e-6) divisors.push(size);
  }
  divisors.push(largest + 1);
  const trial = new Trial(form);
  let [divisor, depth] = [0, LEAST_DEPTH];
  const consider = (candidate: number): boolean => {
    const found = trial.depth(candidate);
    if (!(found > depth * (1 + 1e-9))) return false;
    divisor = candidate;
    depth = found;
    return true;
  };
  for (const candidate of divisors) consider(candidate);
  if (divisor === 0) return false;
  for (const candidate of [divisor / 2, divisor / 4, divisor / 8]) consider(candidate);
  for (const term of inner.slice(0, MOST_COMPLEMENTED)) {
    if (term.range === Infinity) continue;
    form.complement(term);
    if (!consider(divisor)) form.complement(term);
  }
  return write(form, divisor, cut);
}

function write(form: KnapsackForm, divisor: number, cut: SafeSum): boolean {
  const floor = Math.floor(up(form.capacity / divisor));
  const part = up(form.capacity / divisor) - floor + ULP;
  if (!(part < 1 - LEAST_PART / 2)) return false;
  cut.clear();
  cut.addToLimit(floor);
  for (const term of form.integers) {
    const weight = down(term.weight / divisor);
    const whole = Math.floor(weight);
    const rise = (weight - whole - part - 4 * ULP) / (1 - part);
    const coefficient = rise > 0 ? down(whole + down(rise)) : whole;
    if (coefficient !== 0) form.expand(term, coefficient, cut);
  }
  for (const term of form.continuous) form.expand(term, down(term.weight / divisor / (1 - part)), cut);
  return true;
}
