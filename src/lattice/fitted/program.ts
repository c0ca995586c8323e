// The search in ℓ₁, ℓ∞ or a gauge as an integer program. When the target lies far off the lattice's span, or the scales
// differ widely, the Euclidean ball around the body holds a vast number of lattice points. Branching on the body's own
// facets does not mind that.
import { Brancher } from "../../ilp/branch/reduced/method.ts";
import type { Program } from "../../lp/program.ts";
import { combine, dot, matrixOf, type Row, type Rows, zeros } from "../../matrix/basics.ts";
import { lazily } from "../lattice.ts";
import type { Fitted, Reduction, Visitor } from "../method.ts";
import type { Measure } from "../norm.ts";
import type { Search } from "../search.ts";
import { lineWalk } from "./line.ts";

/** The value is the sum, over these groups, of the largest facet · gaps in the group. */
export type FacetGroups = readonly Rows[];
type Range = readonly [low: bigint | null, high: bigint | null];

/** Minimises Σ z with facet · gaps ≤ z, with a z for each group, over the coefficients of the rows and then the z. */
function programOf({ target, spacing, run }: Search<Measure>, groups: FacetGroups, rows: Rows): Program {
  const facets = groups.flatMap((group, k) => group.map((facet) => ({ facet, k })));
  const cost = [...rows.map(() => 0n), ...groups.map(() => 1n)];
  const rowOf = (i: number): bigint[] => {
    const { facet, k } = facets[i];
    run.spend(10 * rows.length * facet.length);
    return [...rows.map((row) => spacing * dot(facet, row)), ...zeros(groups.length).with(k, -1n)];
  };
  return {
    cost,
    rows: matrixOf(facets.length, cost.length, run, rowOf),
    lower: [...cost, ...facets].map(() => null),
    upper: [...cost.map(() => null), ...facets.map(({ facet }) => (target ? dot(facet, target) : 0n))],
  };
}

/** Lists the points of a program by asking for one at a time, each time in a part that holds none found so far. */
class Lister {
  private readonly search: Search<Measure>;
  private readonly program: Program;
  private readonly rows: Rows;
  private readonly visitor: Visitor;

  constructor(search: Search<Measure>, program: Program, rows: Rows, visitor: Visitor) {
    this.search = search;
    this.program = program;
    this.rows = rows;
    this.visitor = visitor;
  }

  /** Coefficients within the level whose k-th is in the range, and whose later ones are those of `known`. */
  private find(k: number, [low, high]: Range, known: Row): Row | undefined {
    const { program, rows, visitor } = this;
    const limits = (given: Program["lower"], own: bigint | null): Program["lower"] =>
      given.map((limit, j) => (j < k || j >= rows.length ? limit : j === k ? own : known[j]));
    let found: Row | undefined;
    const goal = {
      isOver: () => found !== undefined,
      best: () => visitor.level() + 1n,
      lower: () => 0n,
      offer(point: Row) {
        if (dot(program.cost, point) <= visitor.level()) found ??= point.slice(0, rows.length);
      },
      raise() {},
    };
    const part = { ...program, lower: limits(program.lower, low), upper: limits(program.upper, high) };
    new Brancher(part, goal, this.search.run).search();
    return found;
  }

  /** Every point that agrees with this one past its k-th coefficient. */
  private around(k: number, point: Row): void {
    if (k === 0) {
      lineWalk(this.search, combine(point, this.rows, this.search.run), this.rows[0], this.visitor);
      return;
    }
    const open: Range[] = [[null, null]];
    for (let range = open.pop(), next: Row | undefined = point; range; range = open.pop(), next = undefined) {
      const [low, high] = range;
      if (this.visitor.level() < 0n) return;
      if (low !== null && high !== null && low > high) continue;
      const found = next ?? this.find(k, range, point);
      if (!found) continue;
      this.around(k - 1, found);
      open.push([low, found[k] - 1n], [found[k] + 1n, high]);
    }
  }

  all(): void {
    const last = this.rows.length - 1;
    const first = this.find(last, [null, null], []);
    if (first) this.around(last, first);
  }
}

export function byProgram(search: Search<Measure>, groups: () => FacetGroups, reduction: Reduction): Fitted {
  const { incumbent, rank, run } = search;
  let rows: Rows;
  const program = lazily(() => programOf(search, groups(), rows), run);
  const walk = (visitor: Visitor): void => {
    rows ??= reduction.reducedRows();
    if (visitor.level() >= 0n) new Lister(search, program(), rows, visitor).all();
  };
  const goal = {
    isOver: () => incumbent.proved,
    best: () => incumbent.best?.value,
    lower: () => incumbent.lower,
    offer: (point: Row) => search.offer(combine(point.slice(0, rank), rows, run)),
    raise: (value: bigint) => incumbent.raise(value),
  };
  const brancher = lazily(() => new Brancher(program(), goal, run), run);
  const prove = (): void => {
    rows ??= reduction.reducedRows();
    brancher().search();
    incumbent.close();
  };
  // Zero is the program's optimum when there is no target, so then only the walk is of use.
  return { search: "an integer program on the body's facets", walk, ...(search.target && { prove }) };
}
