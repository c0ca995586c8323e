// One cone's sum over its group of order δ, modulo pairs of primes. With td(t) = t/(1 − e⁻ᵗ), it gives factor times:
//
// - for a primal cone, [τⁿ] of Σₖ e^(τ(offset − k·w)/δ) Π td(wᵢτ), over the elements k of a coset;
// - for a dual cone, with X = offset/δ and vᵢ = wᵢ/δ, the constant term of (Π vᵢ/δ) Σᵤ ζ^(uₙ) e^(τX) Π 1/(1 − ζ^(uᵢ)
//   e^(−vᵢτ)), over the characters u. One with no uᵢ = 0 has no pole, and costs n products. One with k zeros needs a
//   series of k + 1 terms, which is the exponential of the sum of its factors' logarithms.
//
// Nothing is divided by a weight, so no prime is unlucky. Sums of up to 2¹⁷ reduced values are exact.
import { spend } from "../host";
import { from, get } from "../vector";
import { inverseOf, lanes, reduce, setLanes, times } from "./field";

const DIGIT: f64 = 67108864;

function int(array: usize, i: i32): i32 {
  return load<i32>(array + ((i as usize) << 2));
}

function setInt(array: usize, i: i32, value: i32): void {
  store<i32>(array + ((i as usize) << 2), value);
}

@unmanaged
class Cone {
  p: v128;
  q: v128;
  n: i32;
  order: i32;
  modulus: i32;
  /** The constants of the present pair of primes. */
  field: usize;
  /** The next double of the input. */
  cursor: usize;
  /** Row j has each wᵢ^(j + 1). */
  powers: usize;
  /** The derivative of the logarithm of a series, and the series. */
  slopes: usize;
  series: usize;
  /** One value for each element. */
  products: usize;
  /** ζᵐ for a dual cone, and each element's height for a primal one. */
  roots: usize;
  /** Row j has [tʲ] of each 1/(1 − ζᵐe⁻ᵗ), less the pole. Column m is filled down to depths[m]. */
  table: usize;
  depths: usize;
  /** A row for each coordinate of the elements, and how many of a character's first n are 0. */
  elements: usize;
  poles: usize;

  arrange(): void {
    const n = this.n as usize;
    const order = this.order as usize;
    this.powers = changetype<usize>(this) + 256;
    this.slopes = this.powers + 16 * n * n;
    this.series = this.slopes + 16 * n;
    this.products = this.series + 16 * (n + 1);
    this.roots = this.products + 16 * order;
    this.depths = this.roots + 16 * order;
    this.poles = this.depths + 4 * order;
    this.elements = this.poles + 4 * order;
    this.table = (this.elements + 4 * order * (n + 1) + 15) & ~15;
  }

  coordinate(i: i32): usize {
    return this.elements + 4 * ((i * this.order) as usize);
  }

  /** Reads the first element, and then generators, each after its order, until the group is whole. */
  listElements(width: i32): void {
    const modulus = this.modulus;
    for (let i = 0; i < width; i++) setInt(this.coordinate(i), 0, get(this.cursor, i) as i32);
    this.cursor = from(this.cursor, width);
    for (let size = 1; size < this.order; this.cursor = from(this.cursor, width + 1)) {
      const end = size * (get(this.cursor, 0) as i32);
      for (let i = 0; i < width; i++) {
        const row = this.coordinate(i);
        const step = get(this.cursor, i + 1) as i32;
        for (let t = size; t < end; t++) {
          const sum = int(row, t - size) + step;
          setInt(row, t, select<i32>(sum - modulus, sum, sum >= modulus));
        }
      }
      size = end;
    }
  }

  /** Gives the work of the characters with poles, in products. */
  countPoles(): f64 {
    let work: f64 = 0;
    for (let t = 0; t < this.order; t++) {
      let zeros = 0;
      for (let i = 0; i < this.n; i++) zeros += int(this.coordinate(i), t) === 0 ? 1 : 0;
      setInt(this.poles, t, zeros);
      if (zeros > 0) work += ((zeros + 3) * (this.n + zeros)) as f64;
    }
    return work;
  }

  readNumber(): v128 {
    const count = get(this.cursor, 0) as i32;
    let value = f64x2.splat(0);
    for (let k = count; k > 0; k--) {
      value = reduce(f64x2.add(f64x2.mul(value, f64x2.splat(DIGIT)), f64x2.splat(get(this.cursor, k))), this.p, this.q);
    }
    this.cursor = from(this.cursor, count + 1);
    return value;
  }

  readWeights(scale: v128): void {
    const n = this.n;
    const p = this.p;
    const q = this.q;
    const powers = this.powers;
    for (let i = 0; i < n; i++) setLanes(powers, i, times(this.readNumber(), scale, p, q));
    for (let row = n; row < n * n; row += n) {
      for (let i = 0; i < n; i++) setLanes(powers, row + i, times(lanes(powers, row - n + i), lanes(powers, i), p, q));
    }
  }

  inverse(j: i32): v128 {
    return lanes(this.field, 1 + j);
  }

  /** Fills column 0 of a table with this many columns. */
  loadTodd(columns: i32): void {
    for (let j = 0; j < this.n; j++) setLanes(this.table, j * columns, lanes(this.field, this.n + 2 + j));
    setInt(this.depths, 0, this.n);
  }

  /** The roots, and each 1/(1 − ζᵐ) from one inverse: the product of all the 1 − ζᵐ is the modulus. */
  loadRoots(): void {
    const p = this.p;
    const q = this.q;
    const one = f64x2.splat(1);
    const root = lanes(this.field, 1);
    let power = one;
    let product = one;
    setLanes(this.roots, 0, one);
    for (let m = 1; m < this.modulus; m++) {
      power = times(power, root, p, q);
      setLanes(this.roots, m, power);
      setLanes(this.table, m, product);
      setInt(this.depths, m, 1);
      product = times(product, f64x2.sub(one, power), p, q);
    }
    let rest = inverseOf(this.modulus, p, q);
    for (let m = this.modulus - 1; m > 0; m--) {
      setLanes(this.table, m, times(rest, lanes(this.table, m), p, q));
      rest = times(rest, f64x2.sub(one, lanes(this.roots, m)), p, q);
    }
  }

  /** Fills column m down to this depth, by f′ = f − f². */
  deepen(m: i32, depth: i32): void {
    const column = this.table + ((m as usize) << 4);
    const stride = this.modulus;
    const p = this.p;
    const q = this.q;
    for (let j = int(this.depths, m); j < depth; j++) {
      let rest = lanes(column, (j - 1) * stride);
      for (let a = 0; a < j; a++) {
        rest = f64x2.sub(rest, times(lanes(column, a * stride), lanes(column, (j - 1 - a) * stride), p, q));
      }
      setLanes(column, j * stride, times(reduce(rest, p, q), this.inverse(j), p, q));
    }
    setInt(this.depths, m, depth);
  }

  /**
   * The series of e^(τ · offset) times the factors, each scaled to begin with 1, up to τ^depth. A factor f(wτ) adds
   * w(1 − f(wτ)) to the logarithm's derivative. Factor i is in column character[i · order], and 0 stands for all zeros.
   */
  expand(offset: v128, character: usize, columns: i32, depth: i32): void {
    const n = this.n;
    const p = this.p;
    const q = this.q;
    const order = this.order;
    const slopes = this.slopes;
    const series = this.series;
    for (let j = 0; j < depth; j++) {
      const powers = this.powers + (((j * n) as usize) << 4);
      const row = this.table + (((j * columns) as usize) << 4);
      let sum = f64x2.splat(0);
      if (character === 0 || j === 0) for (let i = 0; i < n; i++) sum = f64x2.add(sum, lanes(powers, i));
      let slope = j === 0 ? f64x2.add(offset, sum) : f64x2.splat(0);
      if (character === 0) slope = f64x2.sub(slope, times(reduce(sum, p, q), lanes(row, 0), p, q));
      else {
        for (let i = 0; i < n; i++) {
          slope = f64x2.sub(slope, times(lanes(powers, i), lanes(row, int(character, i * order)), p, q));
        }
      }
      setLanes(slopes, j, reduce(slope, p, q));
    }
    setLanes(series, 0, f64x2.splat(1));
    for (let j = 1; j <= depth; j++) {
      let sum = f64x2.splat(0);
      for (let i = 0; i < j; i++) sum = f64x2.add(sum, times(lanes(slopes, j - 1 - i), lanes(series, i), p, q));
      setLanes(series, j, times(reduce(sum, p, q), this.inverse(j), p, q));
    }
  }

  /** The term of character t, which has a pole, without its phase. */
  termWithPole(t: i32, offset: v128): v128 {
    const depth = int(this.poles, t);
    const p = this.p;
    const q = this.q;
    let product = f64x2.splat(1);
    for (let i = 0; i < this.n; i++) {
      const m = int(this.coordinate(i), t);
      if (m === 0) continue;
      if (int(this.depths, m) < depth) this.deepen(m, depth);
      product = times(product, times(lanes(this.powers, i), lanes(this.table, m), p, q), p, q);
    }
    this.expand(offset, t === 0 ? 0 : this.elements + ((t as usize) << 2), this.modulus, depth);
    return times(product, lanes(this.series, depth), p, q);
  }

  sumCharacters(reciprocal: v128): v128 {
    const p = this.p;
    const q = this.q;
    const order = this.order;
    const products = this.products;
    const table = this.table;
    const phases = this.coordinate(this.n);
    this.readWeights(reciprocal);
    const offset = times(this.readNumber(), reciprocal, p, q);
    this.loadTodd(this.modulus);
    if (order === 1) return this.termWithPole(0, offset);
    this.loadRoots();
    let weights = f64x2.splat(1);
    for (let t = 0; t < order; t++) setLanes(products, t, lanes(this.roots, int(phases, t)));
    for (let i = 0; i < this.n; i++) {
      const row = this.coordinate(i);
      for (let t = 0; t < order; t++) setLanes(products, t, times(lanes(products, t), lanes(table, int(row, t)), p, q));
      weights = times(weights, lanes(this.powers, i), p, q);
    }
    let plain = f64x2.splat(0);
    let withPoles = plain;
    for (let t = 0; t < order; t++) {
      if (int(this.poles, t) === 0) plain = f64x2.add(plain, lanes(products, t));
      else
        withPoles = f64x2.add(withPoles, times(this.termWithPole(t, offset), lanes(this.roots, int(phases, t)), p, q));
    }
    return times(reduce(f64x2.add(withPoles, times(reduce(plain, p, q), weights, p, q)), p, q), reciprocal, p, q);
  }

  sumPoints(reciprocal: v128): v128 {
    const n = this.n;
    const p = this.p;
    const q = this.q;
    const order = this.order;
    const products = this.products;
    const heights = this.roots;
    this.readWeights(f64x2.splat(1));
    this.loadTodd(1);
    this.expand(times(this.readNumber(), reciprocal, p, q), 0, 1, n);
    // Each product is below 2⁴², so a thousand of them add up exactly.
    memory.fill(heights, 0, (order as usize) << 4);
    for (let i = 0; i < n; i++) {
      const row = this.coordinate(i);
      const weight = times(lanes(this.powers, i), reciprocal, p, q);
      for (let t = 0; t < order; t++) {
        setLanes(heights, t, f64x2.sub(lanes(heights, t), f64x2.mul(weight, f64x2.splat(int(row, t) as f64))));
      }
    }
    for (let t = 0; t < order; t++) {
      setLanes(heights, t, reduce(lanes(heights, t), p, q));
      setLanes(products, t, f64x2.splat(1));
    }
    let total = times(f64x2.splat(order as f64), lanes(this.series, n), p, q);
    let overFactorial = f64x2.splat(1);
    for (let j = 1; j <= n; j++) {
      let sum = f64x2.splat(0);
      for (let t = 0; t < order; t++) {
        const power = times(lanes(products, t), lanes(heights, t), p, q);
        setLanes(products, t, power);
        sum = f64x2.add(sum, power);
      }
      overFactorial = times(overFactorial, this.inverse(j), p, q);
      total = f64x2.add(total, times(times(reduce(sum, p, q), overFactorial, p, q), lanes(this.series, n - j), p, q));
    }
    return reduce(total, p, q);
  }
}

/**
 * `input` has the group's listing, and then the weights, the offset and the factor as long numbers. `fields` has the
 * constants of each pair of primes. A dual cone's elements have the phase as one more coordinate.
 */
export function coneRemainders(
  scratch: usize,
  n: i32,
  order: i32,
  modulus: i32,
  isDual: bool,
  input: usize,
  fields: usize,
  pairs: i32,
  output: usize,
): void {
  const cone = changetype<Cone>(scratch);
  cone.n = n;
  cone.order = order;
  cone.modulus = modulus;
  cone.cursor = input;
  cone.arrange();
  cone.listElements(isDual ? n + 1 : n);
  const numbers = cone.cursor;
  const work = (order as f64) * ((n + 8) as f64) + (isDual ? cone.countPoles() : ((2 * n * n) as f64)) + 100;
  let unspent: f64 = 0;
  for (let k = 0; k < pairs; k++) {
    const field = fields + (((k * (2 * n + 2)) as usize) << 4);
    const p = lanes(field, 0);
    const q = f64x2.div(f64x2.splat(1), p);
    cone.field = field;
    cone.p = p;
    cone.q = q;
    cone.cursor = numbers;
    const reciprocal = inverseOf(order, p, q);
    const sum = isDual ? cone.sumCharacters(reciprocal) : cone.sumPoints(reciprocal);
    setLanes(output, k, times(sum, cone.readNumber(), p, q));
    unspent += work + ((cone.cursor - numbers) as f64) / 2;
    if (unspent < 1e5 && k + 1 < pairs) continue;
    spend(unspent);
    unspent = 0;
  }
}
