// The tree walk for a polyhedral gauge. At each level it is an ℓ∞ search in the lattice's image under the facets, whose
// Euclidean ball is an ellipsoid about the polytope's own centre.
import { abs, max, min } from "../../exact/integer.ts";
import { isZero, negated, type Row, type Rows, zeros } from "../../matrix/basics.ts";
import { Enumeration } from "../enumeration/method.ts";
import { lazily, ofRows } from "../lattice.ts";
import { type Method, proveByFalling, proveByHalving, surveyByWalking, type Visitor } from "../method.ts";
import { Norm } from "../norm.ts";
import { Search } from "../search.ts";
import { byTree } from "../tree.ts";
import type { Gauge } from "./gauge.ts";

export class Cubes {
  private readonly search: Search<Gauge>;
  private readonly images: () => Rows;
  /** The reduced basis and its image. */
  private reduced: { readonly rows: Rows; readonly images: Rows } | undefined;
  /** The search at level 0, whose cube has the target's image as its centre. It keeps the reduction between turns. */
  private readonly first: () => { readonly inner: Search; readonly enumeration: Enumeration };

  constructor(search: Search<Gauge>) {
    const { norm, run } = search;
    this.search = search;
    this.images = lazily(() => search.basis().map((row) => norm.imageOf(row, run)), run);
    this.first = lazily(() => this.at(0n), run);
  }

  private at(level: bigint): { inner: Search; enumeration: Enumeration } {
    const { norm, target, spacing, volumeBits, dimension, run } = this.search;
    const point = norm.imageOf(target ?? zeros(dimension), run).map((y, i) => y + level * norm.centre[i]);
    const lattice = ofRows(this.reduced?.images ?? this.images(), volumeBits, run);
    const inner = new Search(lattice, new Norm("inf"), target || !isZero(point) ? { point, spacing } : undefined, run);
    return { inner, enumeration: new Enumeration(inner) };
  }

  reducedRows(): Rows {
    if (this.reduced) return this.reduced.rows;
    const { search } = this;
    const { norm, run } = search;
    const { inner, enumeration } = this.first();
    const images = enumeration.reducedRows();
    const rows = images.map((image) => norm.sourceOf(image, run));
    const nearest = inner.incumbent.best?.witness.vector as Row;
    for (const x of search.target ? [norm.sourceOf(nearest, run)] : [...rows, ...rows.map(negated)]) search.offer(x);
    this.reduced = { rows, images };
    return rows;
  }

  private walk({ level, take }: Visitor): void {
    const { norm, run } = this.search;
    this.reducedRows();
    const start = level();
    if (start < 0n) return;
    const { inner, enumeration } = this.at(start);
    // A lower level has a smaller cube within the first. It is off centre by at most `drift` for each unit of the fall.
    const drift = min(norm.radius, norm.centre.map(abs).reduce(max));
    const radius = (): bigint => (level() < 0n ? -1n : level() * norm.radius + (start - level()) * drift);
    byTree(inner, enumeration).walk({ level: radius, take: (image) => take(norm.sourceOf(image, run)) });
  }

  get method(): Method {
    const { search } = this;
    const walk = (visitor: Visitor): void => this.walk(visitor);
    const prove = isZero(search.norm.centre) ? proveByFalling : proveByHalving;
    return {
      name: "enumeration",
      search: "a tree walk in an ellipsoid around the gauge's polytope",
      cost: () => byTree(this.first().inner, this.first().enumeration).cost(),
      walk,
      prove: prove(search, walk, () => this.reducedRows()),
      survey: surveyByWalking(search, walk),
    };
  }
}
