// The term of one cone in Brion's sum: the constant term in τ of Σ e^(τ c·x) over its integer points x, exactly.
//
// Let the cone's points be those of a parallelepiped plus multiples of n whole rays, on which −c has the values Wᵢ.
// The term is then [τⁿ] of Σₓ e^(τ c·x) Π Wᵢτ/(1 − e^(−Wᵢτ)), over the parallelepiped, divided by Π Wᵢ. Times Todd's
// denominator, that coefficient is an integer. Coefficient by coefficient, e^(hτ) is at most 1/(1 − |h|τ) in size and
// each factor at most 1/(1 − |Wᵢ|τ), so each point gives at most (|c·x| + Σ|Wᵢ|)ⁿ. The kernel finds the integer modulo
// as many primes as this bound asks for, by a sum over the cone's group.
import { abs, ceilDiv, floorDiv, log2, mod } from "../../../exact/integer.ts";
import { exactly } from "../../../exact/machine.ts";
import { content, dot, isZero, type Row, zeros } from "../../../matrix/basics.ts";
import { Subgroup } from "../../../matrix/subgroup.ts";
import type { Run } from "../../../run/run.ts";
import { Workspace } from "../../../wasm/workspace.ts";
import type { Cone } from "./cone.ts";
import { Fields, fieldLength, toddDenominator } from "./fields.ts";

/** The kernel's sums are exact for groups up to this order, in up to this many dimensions. */
export const LARGEST_ORDER = 2 ** 17;
export const LARGEST_DIMENSION = 1000;
/** Terms are rounded down to multiples of 2^−FRACTION_BITS. */
export const FRACTION_BITS = 80n;
/** The primes' product must be four times the integer. The third bit covers the rounding of the logarithms. */
const SPARE_BITS = 3;
const KEPT_FIELDS = 2000;
/** The kernel reads a long number as a leading digit below 2⁵², and then digits of 26 bits. */
const DIGIT_BITS = 26n;
const LEADING_DIGIT = 1n << 52n;

/** Thrown if the direction is level on a ray, or the lean runs along a facet. Other random choices will do. */
export class Unlucky extends Error {}

/** The group's elements are start + Σ tⱼ · generators[j] for 0 ≤ tⱼ < orders[j], each once. */
interface Listing {
  readonly modulus: bigint;
  readonly start: Row;
  readonly generators: readonly Row[];
  readonly orders: readonly bigint[];
}

/** A cone as the kernel takes it. `weights` and `offset` are as kernels/count/cone.ts defines them. */
interface Summand extends Listing {
  readonly weights: Row;
  readonly offset: bigint;
  /** The order of the roots of unity. */
  readonly exponent: bigint;
  /** The kernel multiplies by Todd's denominator and this. */
  readonly factor: bigint;
  /** Wᵢ times the index. */
  readonly spans: Row;
  /** log₂ of the number of points in the parallelepiped. */
  readonly pointBits: number;
}

function groupOf({ lattice, index }: Cone, run: Run): Pick<Listing, "generators" | "orders"> {
  const [generators, orders]: [Row[], bigint[]] = [[], []];
  if (index === 1n) return { generators, orders };
  const subgroup = new Subgroup(
    lattice.map(() => index),
    run,
  );
  for (let k = 0, left = index; left > 1n; k++) {
    const element = lattice[k].map((x) => mod(x, index));
    const order = isZero(element) ? 1n : subgroup.add(element).order;
    if (order === 1n) continue;
    generators.push(element);
    orders.push(order);
    left /= order;
  }
  return { generators, orders };
}

/** The slack of facet i keeps its class when it grows by the order of that column, which gives the rays. */
function dualSummand(cone: Cone, run: Run): Summand {
  const { index, values: limits } = cone;
  const [weights] = cone.carried;
  const { generators, orders } = groupOf(cone, run);
  const columnOf = (i: number): Row => generators.map((element) => element[i]);
  const divisors = index === 1n ? [] : weights.map((_, i) => content(columnOf(i), run, index));
  const common = content(divisors, run, index);
  const factor = divisors.reduce((product, divisor) => (product * index) / divisor, 1n);
  return {
    modulus: index / common,
    start: zeros(weights.length + 1),
    generators: generators.map((u) => [...u, mod(-dot(u, limits), index)].map((x) => x / common)),
    orders,
    weights,
    offset: dot(weights, limits),
    exponent: index / common,
    factor,
    spans: index === 1n ? weights : weights.map((w, i) => (w * index) / divisors[i]),
    pointBits: log2(factor) - log2(index),
  };
}

/** The parallelepiped's points have the coordinates from `least` up to least + index − 1. */
function primalSummand(cone: Cone, run: Run): Summand {
  const { index, values, denominator } = cone;
  const [apex, lean] = cone.carried;
  const least = apex.map((x, i) => {
    if (lean[i] === 0n && x % denominator === 0n) throw new Unlucky();
    return lean[i] > 0n ? ceilDiv(x, denominator) : floorDiv(x, denominator) + 1n;
  });
  const { generators, orders } = groupOf(cone, run);
  return {
    modulus: index,
    start: least.map((x) => mod(-x, index)),
    generators,
    orders,
    weights: values,
    offset: -dot(least, values),
    exponent: 1n,
    factor: 1n,
    spans: values.map((w) => w * index),
    pointBits: log2(index),
  };
}

/** Appends the count of a number's digits, and the digits from the lowest up. */
function pushNumber(input: number[], value: bigint): void {
  const place = input.push(1) - 1;
  let rest = value;
  for (; rest >= LEADING_DIGIT || rest <= -LEADING_DIGIT; rest >>= DIGIT_BITS, input[place]++) {
    input.push(exactly(BigInt.asUintN(26, rest)));
  }
  input.push(exactly(rest));
}

/** The kernel's own arrays, as `Cone.arrange` in kernels/count/cone.ts lays them out. */
export const scratchBytes = (n: number, order: number): number =>
  256 + 16 * (n + 4) * (n + 4) + (order + 4) * (20 * n + 48);

export class Terms {
  private readonly fields = new Map<bigint, Fields>();
  private readonly todd: bigint;
  private readonly n: number;
  private readonly run: Run;
  private memory: { space: Workspace; doubles: Float64Array } | undefined;
  /** The constants that the workspace begins with. */
  private loaded: { fields: Fields; length: number } | undefined;

  constructor(n: number, run: Run) {
    this.todd = toddDenominator(n);
    this.n = n;
    this.run = run;
  }

  /** ⌊term · 2^FRACTION_BITS⌋, or one more. Nothing if too few primes have the roots of unity that the cone needs. */
  of(cone: Cone): bigint | undefined {
    const { n, run, todd } = this;
    const summand = cone.isDual ? dualSummand(cone, run) : primalSummand(cone, run);
    let [reach, product] = [abs(summand.offset), todd];
    for (const span of summand.spans) {
      reach += 2n * abs(span);
      product *= cone.index === 1n ? span : span / cone.index;
    }
    if (product === 0n) throw new Unlucky();
    const bits = log2(todd) + summand.pointBits + n * (log2(reach) - log2(cone.index)) + SPARE_BITS;
    run.spend(1500 + 300 * n + (bits / 16) ** 2);
    run.need(bits * n);
    const fields = this.fieldsOf(summand.exponent);
    const pairs = fields.pairsFor(bits);
    if (pairs === undefined) return undefined;
    const term = (fields.integerOf(this.remainders(cone, summand, fields, pairs), pairs) << FRACTION_BITS) / product;
    return cone.isNegative ? -term : term;
  }

  close(): void {
    this.memory?.space.close();
    this.memory = undefined;
    this.loaded = undefined;
  }

  private fieldsOf(exponent: bigint): Fields {
    let fields = this.fields.get(exponent);
    if (!fields) {
      if (this.fields.size >= KEPT_FIELDS) this.fields.clear();
      fields = new Fields(exponent, this.n);
      this.fields.set(exponent, fields);
    }
    return fields;
  }

  private reserve(length: number): { space: Workspace; doubles: Float64Array } {
    if (this.memory && this.memory.doubles.length >= length) return this.memory;
    this.close();
    const roomy = Math.ceil(1.5 * length);
    const space = Workspace.open(8 * roomy, this.run);
    this.memory = { space, doubles: space.array(Float64Array, roomy) };
    return this.memory;
  }

  private remainders(cone: Cone, summand: Summand, fields: Fields, pairs: number): Float64Array {
    const { n } = this;
    const order = exactly(cone.index);
    const input: number[] = [];
    for (const x of summand.start) input.push(exactly(x));
    for (const [j, generator] of summand.generators.entries()) {
      input.push(exactly(summand.orders[j]));
      for (const x of generator) input.push(exactly(x));
    }
    for (const x of summand.weights) pushNumber(input, x);
    pushNumber(input, summand.offset);
    pushNumber(input, summand.factor * this.todd);
    const inputAt = fields.constants.length;
    const outputAt = inputAt + input.length + (input.length % 2);
    const scratchAt = outputAt + 2 * pairs;
    const { space, doubles } = this.reserve(scratchAt + scratchBytes(n, order) / 8);
    const length = 2 * pairs * fieldLength(n);
    if (this.loaded?.fields !== fields || this.loaded.length < length) {
      for (let j = 0; j < length; j++) doubles[j] = fields.constants[j];
      this.loaded = { fields, length };
    }
    for (let j = 0; j < input.length; j++) doubles[inputAt + j] = input[j];
    const at = (place: number): number => doubles.byteOffset + 8 * place;
    const [modulus, isDual] = [exactly(summand.modulus), cone.isDual ? 1 : 0];
    space.kernels.coneRemainders(at(scratchAt), n, order, modulus, isDual, at(inputAt), at(0), pairs, at(outputAt));
    return doubles.subarray(outputAt, scratchAt);
  }
}
