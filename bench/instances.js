// Seeded instances of each kind that the benchmark measures.
import { reduceBasis } from "../dist/index.js";

export const list = (length, make) => Array.from({ length }, (_, i) => make(i));
export const dot = (a, b) => a.reduce((sum, x, i) => sum + BigInt(x) * BigInt(b[i]), 0n);
const transpose = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));

const identity = (n) => list(n, (i) => list(n, (j) => BigInt(i === j)));

/** A basis of the vectors of a lattice that are orthogonal to a normal. It is reduced, to be fair to peers in doubles. */
function orthogonalTo(basis, normal) {
  const weighted = basis.map((row) => [dot(row, normal) << 32n, ...row]);
  const rows = reduceBasis({ basis: weighted }).basis.map((row) => row.map((x) => x.numerator));
  const orthogonal = rows.filter(([product]) => product === 0n).map((row) => row.slice(1));
  if (orthogonal.length !== basis.length - 1) throw new Error("the reduction did not clear the normal");
  return orthogonal;
}

export class Instances {
  constructor(seed) {
    this.state = BigInt(seed);
  }

  /** A bigint in [0, 2^bits), by SplitMix64. A linear generator would plant short vectors in the lattices. */
  bits(bits) {
    let value = 0n;
    for (let have = 0; have < bits; have += 64) {
      this.state = BigInt.asUintN(64, this.state + 0x9e3779b97f4a7c15n);
      let word = BigInt.asUintN(64, (this.state ^ (this.state >> 30n)) * 0xbf58476d1ce4e5b9n);
      word = BigInt.asUintN(64, (word ^ (word >> 27n)) * 0x94d049bb133111ebn);
      value = (value << 64n) | (word ^ (word >> 31n));
    }
    return BigInt.asUintN(bits, value);
  }

  between(low, high) {
    return low + Number(this.bits(64) % BigInt(high - low + 1));
  }

  /** Adds rows to one another, so that the basis does not show its structure. */
  scrambled(rows) {
    const mixed = [...rows];
    for (let step = 0; step < 2 * rows.length; step++) {
      const [i, j] = list(2, () => this.between(0, rows.length - 1));
      const sign = this.between(0, 1) ? 1n : -1n;
      if (i !== j) mixed[i] = mixed[i].map((x, k) => x + sign * mixed[j][k]);
    }
    return mixed;
  }

  /** A basis of a random lattice with a cyclic group, of odd order with this many bits. */
  knapsackBasis(n, bits) {
    const order = this.bits(bits - 1) | (1n << BigInt(bits - 1)) | 1n;
    return list(n, (i) => list(n, (j) => (j > 0 ? BigInt(i === j) : i === 0 ? order : this.bits(bits + 8) % order)));
  }

  svp(n, bits, norm = 2) {
    return { problem: "svp", basis: this.scrambled(this.knapsackBasis(n, bits)), norm };
  }

  /** The kind that fplll's own generator makes, with 10 bits for each dimension. */
  largeDeterminant(n) {
    return { problem: "svp", basis: this.knapsackBasis(n, 10 * n), norm: 2 };
  }

  /** Random long entries, which are all but reduced already. */
  uniform(n, bits) {
    return { problem: "svp", basis: list(n, () => list(n, () => this.bits(bits))), norm: 2 };
  }

  cvp(n, bits, denominator) {
    return { ...this.svp(n, bits), problem: "cvp", target: list(n, () => `${this.between(-999, 999)}/${denominator}`) };
  }

  /** m equations in n nonnegative variables, met by a point with about `items` items. */
  fewRows(m, n, largest, items) {
    const rows = list(m, () => list(n, () => this.between(m === 1 ? largest / 4 : 1, largest)));
    const point = list(n, () => 0);
    for (let k = 0; k < items; k++) point[this.between(0, n - 1)]++;
    const constraints = rows.map((coefficients) => ({ coefficients, equal: dot(coefficients, point) }));
    return { problem: "ilp", minimize: list(n, () => this.between(1, 1000)), constraints, lower: 0 };
  }

  /** The paper's form, with n + m inequalities in n free variables: such a program's slacks, on a basis of their lattice. */
  nearSquare(m, n, largest, items) {
    const rows = list(m, () => list(n + m, () => BigInt(this.between(1, largest))));
    const matrix = transpose(this.scrambled(rows.reduce(orthogonalTo, identity(n + m))));
    const prices = list(n + m, () => this.between(1, 1000));
    const constraints = matrix.map((coefficients) => ({
      coefficients,
      max: this.between(0, Math.ceil((2 * items) / n)),
    }));
    return { problem: "ilp", maximize: transpose(matrix).map((column) => dot(prices, column)), constraints };
  }

  /** Aardal and Lenstra's kind: coefficients near multiples of a large number, and the largest sum that cannot be paid. */
  frobenius(n, isPayable) {
    const base = this.between(10_000, 20_000);
    const coins = [base, base + 1, ...list(n - 2, () => this.between(2, 9) * base + this.between(-6, 6))];
    const least = list(base, (residue) => (residue === 0 ? 0 : Infinity));
    // The least payable sum in each class modulo the base. Two rounds of each cycle settle it for one more coin.
    for (const coin of coins) {
      let cycles = base;
      for (let rest = coin % base; rest > 0; ) [cycles, rest] = [rest, cycles % rest];
      for (let start = 0; start < cycles; start++) {
        for (let k = 0, from = start; k < (2 * base) / cycles; k++, from = (from + coin) % base) {
          least[(from + coin) % base] = Math.min(least[(from + coin) % base], least[from] + coin);
        }
      }
    }
    const equal = least.reduce((a, b) => Math.max(a, b)) - base + Number(isPayable);
    return { problem: "ilp", minimize: coins.map(() => 1), constraints: [{ coefficients: coins, equal }], lower: 0 };
  }

  setCover(m, n) {
    const constraints = list(m, (i) => ({
      coefficients: list(n, (j) => Number(j === i % n || this.between(0, 19) === 0)),
      min: 1,
    }));
    return { problem: "ilp", minimize: list(n, () => this.between(10, 30)), constraints, lower: 0, upper: 1 };
  }

  /** Each job goes to one of the agents, whose capacities are tight. */
  assignment(agents, jobs) {
    const sizes = list(agents * jobs, () => this.between(5, 25));
    const constraints = [
      ...list(jobs, (j) => ({ coefficients: sizes.map((_, k) => Number(k % jobs === j)), equal: 1 })),
      ...list(agents, (i) => ({
        coefficients: sizes.map((size, k) => (Math.floor(k / jobs) === i ? size : 0)),
        max: Math.ceil((12 * jobs) / agents),
      })),
    ];
    return { problem: "ilp", minimize: sizes.map(() => this.between(10, 50)), constraints, lower: 0, upper: 1 };
  }

  /** Opens sites, and serves each client from an open one. */
  facilities(sites, clients) {
    const row = (entry) => list(sites * (clients + 1), entry);
    const constraints = [
      ...list(clients, (j) => ({ coefficients: row((k) => Number(Math.floor(k / sites) === j + 1)), equal: 1 })),
      ...list(sites * clients, (l) => ({ coefficients: row((k) => (k === sites + l) - (k === l % sites)), max: 0 })),
    ];
    const minimize = row((k) => (k < sites ? this.between(100, 200) : this.between(1, 100)));
    return { problem: "ilp", minimize, constraints, lower: 0, upper: 1 };
  }

  /** Makes items period by period on one machine, with a cost for each set-up and for stock. Amounts are continuous. */
  lotSizing(items, periods) {
    const [minimize, upper, continuous, constraints] = [{}, {}, [], []];
    const most = 70 * items;
    for (let t = 0; t < periods; t++) {
      const made = list(items, (i) => {
        const [make, stock, setUp] = ["make", "stock", "setUp"].map((word) => `${word}_${i}_${t}`);
        Object.assign(minimize, { [make]: 1, [stock]: this.between(1, 3), [setUp]: this.between(100, 400) });
        upper[setUp] = 1;
        continuous.push(make, stock);
        const kept = t > 0 && { [`stock_${i}_${t - 1}`]: 1 };
        constraints.push({ coefficients: { ...kept, [make]: 1, [stock]: -1 }, equal: this.between(10, 70) });
        constraints.push({ coefficients: { [make]: 1, [setUp]: -most }, max: 0 });
        return [make, 1];
      });
      constraints.push({ coefficients: Object.fromEntries(made), max: most });
    }
    return { problem: "ilp", variables: Object.keys(minimize), minimize, constraints, lower: 0, upper, continuous };
  }

  /** The ways to pay a large sum with n kinds of coin. */
  change(n, largest, digits) {
    const coefficients = list(n, () => this.between(largest / 10, largest));
    const equal = 10n ** BigInt(digits) + this.bits(20);
    return { problem: "points", constraints: [{ coefficients, equal }], lower: 0, limit: 0 };
  }

  ball(n, bits, within) {
    return { problem: "ball", basis: this.scrambled(this.knapsackBasis(n, bits)), within, limit: 0 };
  }

  /** The vectors that are congruent to a random code's words, modulo a number of this many bits. */
  qAry(n, bits) {
    const modulus = this.bits(bits - 1) | (1n << BigInt(bits - 1)) | 1n;
    const entry = (i, j) => {
      if (i >= n / 2) return i === j ? modulus : 0n;
      return j < n / 2 ? BigInt(i === j) : this.bits(bits + 8) % modulus;
    };
    return { basis: list(n, (i) => list(n, (j) => entry(i, j))) };
  }

  simplexByVertices(n, bits) {
    return {
      problem: "width",
      vertices: [list(n, () => 0n), ...this.scrambled(transpose(this.scrambled(this.knapsackBasis(n, bits))))],
    };
  }

  simplexByFacets(n, bits) {
    const minors = list(n + 1, () => this.between(2 ** (bits - 2), 2 ** bits));
    const matrix = transpose(this.scrambled(orthogonalTo(identity(n + 1), minors)));
    return { problem: "width", matrix, rhs: minors.map(() => this.between(1, 1e6)) };
  }

  form(problem, n, largest) {
    return { problem, matrix: list(n, () => list(n, () => this.between(-largest, largest))) };
  }
}
