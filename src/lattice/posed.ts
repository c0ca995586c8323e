// A lattice, a measure and a target as the caller wrote them: scaled to integers on the way in, and each vector checked
// against the caller's own lattice on the way out.
import { log2 } from "../exact/integer.ts";
import { commonDenominator, type Exact, Rational, scaled, wholeMatrix } from "../exact/rational.ts";
import { content, identity, type Row, type Rows } from "../matrix/basics.ts";
import type { CheckedSearch } from "../model/lattice/check.ts";
import { requireDefinite } from "../model/lattice/definite.ts";
import type { Run } from "../run/run.ts";
import { Gauge } from "./gauge/gauge.ts";
import { type Lattice, ofCongruences, ofGenerators, ofRows } from "./lattice.ts";
import { Methods } from "./methods.ts";
import { type Measure, Norm } from "./norm.ts";
import { Search, type Target } from "./search.ts";
import { Units } from "./units.ts";

const ONE = new Rational(1n);

/** The caller's lattice is `unit` times an integer one whose entries share no factor. */
function latticeOf(problem: CheckedSearch, form: Rows | undefined, run: Run): { lattice: Lattice; unit: Rational } {
  const { given } = problem;
  if ("congruences" in given) {
    return {
      lattice: ofCongruences({ rows: given.congruences.matrix, moduli: given.congruences.moduli }, run),
      unit: ONE,
    };
  }
  if ("gram" in given) {
    const volumeBits = log2(requireDefinite(form as Rows, run)) / 2;
    return { lattice: ofRows(identity(given.dimension, run), volumeBits, run), unit: ONE };
  }
  const { rows, scale } = wholeMatrix(given.basis, run);
  const common = rows.reduce((sofar, row) => content(row, run, sofar), 0n) || 1n;
  const generators = common === 1n ? rows : rows.map((row) => row.map((x) => x / common));
  return { lattice: ofGenerators(generators, run), unit: new Rational(common, scale) };
}

function measureOf({ given, norm }: CheckedSearch, run: Run): { norm: Measure; scale: bigint; form?: Rows } {
  if ("gram" in given) {
    const { rows, scale } = wholeMatrix(given.gram, run);
    return { norm: new Norm(2n, rows), scale, form: rows };
  }
  if (typeof norm !== "object" || !("facets" in norm)) return { norm: new Norm(norm), scale: 1n };
  const { rows, scale } = wholeMatrix(norm.facets, run);
  return { norm: new Gauge(rows, run), scale };
}

/** The target in the integer lattice's units, as point/spacing. */
function targetIn(target: readonly Exact[], unit: Rational, run: Run): Target {
  const denominator = commonDenominator([target], run);
  const point = scaled(target, denominator, run).map((x) => x * unit.denominator);
  const common = content(point, run, denominator * unit.numerator);
  return { point: point.map((x) => x / common), spacing: (denominator * unit.numerator) / common };
}

export class Posed {
  readonly search: Search<Measure>;
  readonly methods: Methods;
  readonly units: Units;
  private readonly unit: Rational;

  constructor(problem: CheckedSearch, method: string, run: Run) {
    const { norm, scale, form } = measureOf(problem, run);
    const { lattice, unit } = latticeOf(problem, form, run);
    run.facts.n = lattice.rank;
    run.facts.m = lattice.dimension - lattice.rank;
    if (run.explains && lattice.system) run.facts.group = lattice.group().quotient.moduli;
    run.endSetup();
    const target = problem.target && targetIn(problem.target, unit, run);
    const gapUnit = target ? new Rational(unit.numerator, unit.denominator * target.spacing) : unit;
    this.search = new Search(lattice, norm, target, run);
    this.methods = new Methods(this.search, method);
    this.units = new Units(norm, gapUnit, scale, run);
    this.unit = unit;
  }

  vectorOf(x: Row): Rational[] {
    const { numerator, denominator } = this.unit;
    return x.map((entry) => new Rational(entry * numerator, denominator));
  }

  /** Many vectors. Their entries repeat so much that each Rational is made once and shared. */
  vectorsOf(rows: Rows): Rational[][] {
    const made = new Map<bigint, Rational>();
    const entryOf = (entry: bigint): Rational => {
      const rational = made.get(entry) ?? this.vectorOf([entry])[0];
      made.set(entry, rational);
      return rational;
    };
    return rows.map((x) => {
      this.search.run.spend(60 * x.length);
      return x.map(entryOf);
    });
  }
}
