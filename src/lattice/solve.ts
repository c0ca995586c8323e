// A shortest- or closest-vector problem as the caller wrote it: scaled to integers on the way in, and its witness
// checked against the caller's own numbers on the way out.
import { commonDenominator, type Exact, Rational, scaled } from "../exact/rational.ts";
import { basisOf, type Generated, groupOfGenerators, groupOfSystem, type LatticeGroup } from "../group/find.ts";
import { combine, content, isZero, type Row, type Rows, sameRow } from "../matrix/basics.ts";
import { imageOf } from "../matrix/quotient.ts";
import type { CheckedLattice } from "../model/lattice/check.ts";
import type { LatticeWitness } from "../model/results.ts";
import { verify } from "../run/errors.ts";
import type { Run } from "../run/run.ts";
import type { Tally } from "../run/tally.ts";
import { searchLattice } from "./methods.ts";
import { Norm } from "./norm.ts";
import { Search, type Target } from "./search.ts";

type Witness = () => Pick<LatticeWitness, "vector" | "coefficients">;

/** The caller's lattice is `unit` times an integer one whose entries share no factor. */
interface IntegerLattice {
  readonly reduction: LatticeGroup;
  readonly unit: Rational;
  readonly basis: () => Rows;
  /** Checks that a vector is in the lattice, and gives its coefficients if there are generators. */
  readonly certify: (x: Row, run: Run) => { coefficients?: bigint[] };
}

function fromGenerators(given: readonly (readonly Exact[])[], run: Run): IntegerLattice {
  const denominator = commonDenominator(given, run);
  const whole = given.map((row) => scaled(row, denominator, run));
  const common = whole.reduce((sofar, row) => content(row, run, sofar), 0n) || 1n;
  const generators = common === 1n ? whole : whole.map((row) => row.map((x) => x / common));
  const reduction: Generated = groupOfGenerators(generators, run);
  return {
    reduction,
    unit: new Rational(common, denominator),
    basis: () => reduction.givenBasis ?? basisOf(reduction, run),
    certify(x, run) {
      const coefficients = reduction.coefficientsOf(x, run);
      verify(sameRow(combine(coefficients, generators, run), x), "coefficients · basis = vector");
      return { coefficients };
    },
  };
}

function fromCongruences(rows: Rows, moduli: Row, run: Run): IntegerLattice {
  const reduction = groupOfSystem({ rows, moduli }, rows[0].length, run);
  return {
    reduction,
    unit: new Rational(1n),
    basis: () => basisOf(reduction, run),
    certify(x) {
      verify(isZero(imageOf({ rows, moduli }, x)), "the vector meets the congruences");
      return {};
    },
  };
}

/** The target in the integer lattice's units, as point/spacing. */
function targetIn(target: readonly Exact[], unit: Rational, run: Run): Target {
  const denominator = commonDenominator([target], run);
  const point = scaled(target, denominator, run).map((x) => x * unit.denominator);
  const common = content(point, run, denominator * unit.numerator);
  return { point: point.map((x) => x / common), spacing: (denominator * unit.numerator) / common };
}

export class LatticeSolver {
  private readonly problem: CheckedLattice;
  private readonly norm: Norm;
  private state: { search: Search<Witness>; unit: Rational; gapUnit: Rational } | undefined;

  constructor(problem: CheckedLattice) {
    this.problem = problem;
    this.norm = new Norm(problem.norm);
  }

  /** Says whether there is an answer: the zero lattice has no shortest vector. */
  solve(method: string, tally: Tally | undefined, run: Run): boolean {
    const { problem } = this;
    const { reduction, unit, basis, certify } =
      "basis" in problem
        ? fromGenerators(problem.basis, run)
        : fromCongruences(problem.congruences.matrix, problem.congruences.moduli, run);
    Object.assign(run.facts, {
      n: reduction.columns.length,
      m: reduction.otherColumns.length,
      group: reduction.quotient.moduli,
    });
    run.endSetup();
    if (!problem.target && reduction.columns.length === 0) return false;
    const target = problem.target && targetIn(problem.target, unit, run);
    const witnessOf = (x: Row): Witness => {
      const certificate = run.deferred((run) => certify(x, run));
      return () => ({ vector: this.inUnits(x), ...certificate() });
    };
    const search = new Search(reduction, this.norm, target, witnessOf, run);
    this.state = { search, unit, gapUnit: new Rational(unit.numerator, unit.denominator * search.spacing) };
    searchLattice(search, basis, method, tally);
    return true;
  }

  /** The listed optima, verified. Entries repeat so much that each Rational is made once and shared. */
  listed(tally: Tally, run: Run): Rational[][] {
    const { search } = this.state as NonNullable<LatticeSolver["state"]>;
    const optimum = this.norm.tiesUpTo(search.incumbent.lower);
    const made = new Map<bigint, Rational>();
    return tally.sorted().map((x) => {
      const isMember = isZero(imageOf(search.system, x)) && (search.target !== undefined || !isZero(x));
      verify(isMember && search.valueOf(x) <= optimum, "each listed vector is an optimum");
      run.spend(x.length * (60 + 10 * search.system.rows.length));
      return this.inUnits(x, made);
    });
  }

  private inUnits(x: Row, made = new Map<bigint, Rational>()): Rational[] {
    const { numerator, denominator } = this.state?.unit ?? new Rational(1n);
    return x.map((entry) => {
      const rational = made.get(entry) ?? new Rational(entry * numerator, denominator);
      made.set(entry, rational);
      return rational;
    });
  }

  get bound(): Rational {
    const { search, gapUnit } = this.state ?? {};
    return search && gapUnit ? this.norm.inUnits(search.incumbent.lower, gapUnit, true) : new Rational(0n);
  }

  get value(): Rational | undefined {
    const best = this.state?.search.incumbent.best;
    return this.state && best && this.norm.inUnits(best.value, this.state.gapUnit);
  }

  /** The best vector so far, verified. */
  get witness(): LatticeWitness | undefined {
    const [value, best] = [this.value, this.state?.search.incumbent.best];
    return value && best && { value, ...best.witness(), ...(this.norm.isFractional && { approximate: true }) };
  }
}
