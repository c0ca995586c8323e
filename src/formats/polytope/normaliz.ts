// The input files of Normaliz. Inhomogeneous input is a polyhedron in the ambient space. Homogeneous input is a cone,
// and its polytope is the slice of degree 1; a degree that is one coordinate drops that coordinate.
import { divide, isNegative } from "../../exact/arithmetic.ts";
import type { Exact } from "../../exact/rational.ts";
import { quote, suggestion } from "../../run/words.ts";
import type { Inequalities, Vertices } from "../content.ts";
import type { Source } from "../source.ts";
import { checkAgreement, dot } from "./agreement.ts";
import { type Constraint, NormalizItems } from "./normaliz-items.ts";

/** The matrix types, each with its number of columns less the ambient dimension. */
const MATRICES = new Map(
  Object.entries({
    polytope: -1,
    cone: 0,
    integral_closure: 0,
    vertices: 1,
    inequalities: 0,
    hyperplanes: 0,
    strict_inequalities: 0,
    equations: 0,
    inhom_inequalities: 1,
    inhom_equations: 1,
  }),
);
const VECTORS = ["signs", "strict_signs", "grading", "dehomogenization"];
const SWITCHES = ["nonnegative", "total_degree"];
const TYPES = [...MATRICES.keys(), ...VECTORS, ...SWITCHES, "constraints", "hom_constraints"];
/** Types that change the set or its lattice. */
const REFUSED =
  /^(?:(?:inhom_)?(?:congruences|excluded_faces)|(?:rational_)?(?:lattice|offset)|cone_and_lattice|normalization|saturation|(?:maximal_)?subspace|rees_algebra|monoid|\w+_ideal|polyhedron|open_facets|projection_coordinates|number_field|polynomial_\w+|extreme_rays|support_hyperplanes|generated_lattice|hilbert_basis_rec_cone|scale|add_\w+|fusion_\w+)$/;
/** Settings that only steer Normaliz, with their values. A polynomial weighs its sums and integrals. */
const HARMLESS =
  /(?:expansion_degree|nr_coeff_quasipol|face_codim_bound|autom_codim_bound_\w+|decimal_digits|block_size_hollow_tri|gb_degree_bound|gb_min_degree)\s+-?\d+|polynomial\b[^;]*;|no_coord_transf|convert_equations/y;
const WORD = /[A-Za-z]\w*/y;
/** Normaliz 2 has the counts first, and the type below its matrix. */
const OLD_SYNTAX = new RegExp(
  `^\\s*\\d+\\s+\\d+\\s[-\\d\\s]*\\n[ \\t]*(?:${[...MATRICES.keys()].join("|")}|normalization)[ \\t]*(?:\\n|$)`,
);

export const isNormaliz = (text: string): boolean =>
  /^\s*(?:\/\*(?:[^*]|\*(?!\/)){0,9999}\*\/\s*){0,99}amb_space\b/i.test(text) ||
  (/^\s*\d+[ \t]*\n\s*\d+[ \t]*\n/.test(text) && OLD_SYNTAX.test(text));

class NormalizReader {
  private readonly source: Source;
  private readonly items: NormalizItems;
  private ambient: number | undefined;
  private readonly constraints: Constraint[] = [];
  /** Each vertex is followed by its denominator. */
  private readonly vertices: Exact[][] = [];
  private rays: Exact[][] | undefined;
  private degree: Exact[] | undefined;
  /** With no other degree, it is the last coordinate. */
  private endsInDegree = false;
  private isInhomogeneous = false;
  private hasInequalities = false;
  private hasDehomogenization = false;

  constructor(source: Source) {
    this.source = source;
    this.items = new NormalizItems(source);
  }

  read(): Inequalities | Vertices {
    const { items } = this;
    if (items.sees(/\d/y)) while (!items.done) this.oldItem();
    else {
      items.expect(/amb_space\b/iy, "amb_space");
      if (!items.take(/auto\b/iy)) this.ambient = items.count("the dimension", 1);
      while (!items.done) if (!items.take(HARMLESS)) this.item();
    }
    this.source.checkEntries(this.width(0), 0);
    return this.isInhomogeneous ? this.polyhedron() : this.slice();
  }

  private width(extra: number): number {
    if (this.ambient !== undefined) return this.ambient + extra;
    throw this.source.error(this.items.at, "after amb_space auto, the first vector or matrix must be in brackets");
  }

  private unknownType(word: string, at: number): Error {
    return REFUSED.test(word.toLowerCase())
      ? this.source.error(at, `the input type ${quote(word)} changes the set or its lattice, and is not supported`)
      : this.source.unexpected(at, "an input type or a goal", suggestion(word, TYPES));
  }

  private item(): void {
    const { items } = this;
    const { at } = items;
    const word = items.expect(WORD, "an input type or a goal");
    const type = word.toLowerCase();
    // Goals are capitalised and stand alone. Some, such as Grading, are spelt like a type.
    const hasData = items.sees(/[-+.\d[]|(?:transpose|sparse|unit_matrix|unit_vector)\b/iy);
    if (/^[A-Z]/.test(word) && !hasData && !SWITCHES.includes(type)) return;
    const extra = MATRICES.get(type);
    if (extra !== undefined)
      this.add(
        type,
        items.matrix(() => this.width(extra), type),
        at,
      );
    else if (VECTORS.includes(type)) this.add(type, [items.vector(() => this.width(0), type)], at);
    else if (SWITCHES.includes(type)) {
      this.add(type === "nonnegative" ? "signs" : "grading", [items.repeated(this.width(0), () => 1n)], at);
    } else if (type === "constraints" || type === "hom_constraints") this.relations(type !== "constraints");
    else throw this.unknownType(word, at);
  }

  private oldItem(): void {
    const { items } = this;
    const [height, width] = [items.count("the number of rows"), items.count("the number of columns", 1)];
    const rows = items.repeated(height, () => items.plainRow(width, "the matrix"));
    const { at } = items;
    const type = items.expect(WORD, "the name of the matrix's type").toLowerCase();
    if (!MATRICES.has(type) && !(VECTORS.includes(type) && height === 1)) throw this.unknownType(type, at);
    this.add(type, rows, at);
  }

  private relations(isHomogenised: boolean): void {
    const { items } = this;
    const count = items.count("the number of constraints");
    const isSymbolic = items.take(/symbolic\b/iy) !== undefined;
    this.endsInDegree ||= isHomogenised;
    for (const row of items.repeated(count, () => items.constraint(this.width(isHomogenised ? -1 : 0), isSymbolic))) {
      const { coefficients, constant, isEquation } = row;
      this.isInhomogeneous ||= !isHomogenised && constant !== 0n;
      this.constrain(
        isHomogenised ? [...coefficients, constant] : coefficients,
        isHomogenised ? 0n : constant,
        isEquation,
      );
    }
  }

  private constrain(coefficients: Exact[], constant: Exact, isEquation = false): void {
    this.source.checkEntries(this.constraints.push({ coefficients, constant, isEquation }) * coefficients.length, 0);
    this.hasInequalities ||= !isEquation;
  }

  private add(type: string, rows: Exact[][], at: number): void {
    const extra = MATRICES.get(type) ?? 0;
    if (rows.length > 0) {
      this.ambient ??= rows[0].length - extra;
      if (rows[0].length !== this.width(extra) || rows[0].length === 0) {
        throw this.source.error(at, `expected ${this.width(extra)} entries in a row of ${type}, got ${rows[0].length}`);
      }
    }
    const isStrict = type.startsWith("strict");
    const isEquation = type.endsWith("equations");
    this.isInhomogeneous ||= extra === 1 || isStrict;
    // Even an empty matrix of inequalities lifts the default of the positive orthant.
    this.hasInequalities ||= /inequalities|hyperplanes/.test(type);
    if (type === "vertices") for (const row of rows) this.vertices.push(row);
    else if (type === "polytope" || type === "cone" || type === "integral_closure") {
      this.endsInDegree ||= type === "polytope";
      this.rays = (this.rays ?? []).concat(type === "polytope" ? rows.map((row) => [...row, 1n]) : rows);
    } else if (type === "grading" || type === "dehomogenization") {
      if (type !== "grading" || !this.hasDehomogenization) this.degree = rows[0];
      this.hasDehomogenization ||= type !== "grading";
    } else if (type.endsWith("signs")) {
      if (rows[0].some((sign) => sign !== 0n && sign !== 1n && sign !== -1n)) {
        throw this.source.error(at, `expected only -1, 0 and 1 in ${type}`);
      }
      rows[0].forEach((sign, j) => {
        if (sign !== 0n)
          this.constrain(
            rows[0].map((_, k) => (k === j ? sign : 0n)),
            isStrict ? -1n : 0n,
          );
      });
    } else {
      for (const row of rows) {
        if (extra === 1) this.constrain(row.slice(0, -1), row[row.length - 1], isEquation);
        else this.constrain(row, isStrict ? -1n : 0n, isEquation);
      }
    }
  }

  /** The constraints, with the coordinate `fixed` set to 1 if there is one. */
  private region(fixed = -1): Inequalities {
    const { constraints } = this;
    const dimension = this.width(fixed < 0 ? 0 : -1);
    const rows = constraints.map(({ coefficients, constant }) =>
      fixed < 0 ? [constant, ...coefficients] : [coefficients[fixed], ...coefficients.toSpliced(fixed, 1)],
    );
    const equations = new Set(constraints.flatMap(({ isEquation }, i) => (isEquation ? [i] : [])));
    const isOrthant = !this.hasInequalities && !this.rays && this.vertices.length === 0;
    const nonnegative = new Set(isOrthant ? this.items.repeated(dimension, (j) => j) : []);
    return { holds: "inequalities", rows, dimension, equations, nonnegative };
  }

  private generated(points: Exact[][], region: Inequalities): Vertices {
    if (points.length === 0) throw this.source.error(0, "expected at least one generator, got none");
    checkAgreement(this.source, points, region, "the generators and the constraints");
    return { holds: "vertices", rows: points };
  }

  private polyhedron(): Inequalities | Vertices {
    const { source, vertices, rays } = this;
    if (this.endsInDegree || this.hasDehomogenization) {
      throw source.error(0, "polytope, hom_constraints and dehomogenization cannot go with inhomogeneous types");
    }
    if (rays?.some((ray) => ray.some((entry) => entry !== 0n))) {
      throw source.error(0, "with inhomogeneous types, cone gives rays; the polyhedron must be bounded");
    }
    if (vertices.length === 0 && !rays) return this.region();
    const points = vertices.map((row) => {
      const denominator = row[row.length - 1];
      if (denominator === 0n || isNegative(denominator)) {
        throw source.error(0, `expected a positive denominator at the end of each row of vertices, got ${denominator}`);
      }
      return row.slice(0, -1).map((entry) => divide(entry, denominator));
    });
    return this.generated(points, this.region());
  }

  /** The degree that was given, or else a coordinate that can only be it. */
  private sliceDegree(): Exact[] {
    if (this.degree) return this.degree;
    const { rays, items } = this;
    const isLevel = items.repeated(this.width(0), (j) => rays?.every((ray) => ray[j] === 1n));
    const position = this.endsInDegree ? isLevel.length - 1 : isLevel.lastIndexOf(true);
    if (position >= 0) return isLevel.map((_, j) => (j === position ? 1n : 0n));
    throw this.source.error(
      0,
      "this is a cone, which is unbounded; add a grading, whose degree 1 is then the polytope",
    );
  }

  private slice(): Inequalities | Vertices {
    const degree = this.sliceDegree();
    const isCoordinate = degree.length > 1 && degree.filter((entry) => entry !== 0n).length === 1;
    const fixed = isCoordinate ? degree.indexOf(1n) : -1;
    if (fixed < 0) this.constrain(degree, -1n, true);
    if (!this.rays) return this.region(fixed);
    const points = this.rays
      .filter((ray) => ray.some((entry) => entry !== 0n))
      .map((ray) => {
        const height = dot(degree, ray);
        if (height === 0n || isNegative(height)) {
          throw this.source.error(0, `a generator of cone has degree ${height}; the polyhedron must be bounded`);
        }
        return ray.filter((_, j) => j !== fixed).map((entry) => divide(entry, height));
      });
    return this.generated(points, this.region(fixed));
  }
}

export const readNormaliz = (source: Source): Inequalities | Vertices => new NormalizReader(source).read();
