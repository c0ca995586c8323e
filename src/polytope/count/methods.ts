// The methods that apply to a polytope with no equations. Each is set up only when it is first asked for.
import { dot, pick, type Row, range } from "../../matrix/basics.ts";
import type { Run } from "../../run/run.ts";
import { once } from "../once.ts";
import type { Counter, Form, Hull, Walk } from "./body.ts";
import { conesOfForm, conesOfHull } from "./cones/method.ts";
import { hullSteps, layersSteps } from "./estimates.ts";
import type { Parallelepiped } from "./parallelepiped.ts";
import { SimplexPoints } from "./simplex.ts";
import { layersOf } from "./slices/layers.ts";
import { slicesOfForm, slicesOfHull } from "./slices/walk.ts";

export interface Offer<Kind extends Counter = Counter> {
  readonly method: "group" | "enumeration" | "cones" | "halving";
  readonly made: () => Kind;
}

/** The polytope as a few layers of one dimension less, if it is thin. */
export interface Layers {
  readonly steps: number;
  readonly found: () => Form[] | undefined;
}

/** A polygon is counted at once, however thin. */
const layersIn = (n: number, form: () => Form, run: Run): Layers | undefined =>
  n > 2 ? { steps: layersSteps(n), found: once(() => layersOf(form(), run)) } : undefined;

export interface Methods {
  /** Those that can list. The first one's estimate comes cheaply, or is needed anyway. */
  readonly walks: readonly Offer<Walk>[];
  readonly sums: readonly Offer[];
  /** The polytope as a product of others. */
  readonly factors?: () => Form[];
  readonly layers?: Layers | undefined;
  /** A check on the points that are listed, for walks that make none of their own. */
  readonly contains?: (point: Row) => boolean;
}

export const offer = <Kind extends Counter>(method: Offer["method"], make: () => Kind): Offer<Kind> => ({
  method,
  made: once(make),
});

export function methodsOfForm(form: Form, run: Run): Methods {
  const n = form.matrix[0].length;
  const sums = [offer("cones", () => conesOfForm(form, run))];
  const contains = (point: Row): boolean => {
    run.spend(15 * n * form.rhs.length);
    return form.matrix.every((row, i) => dot(row, point) <= form.rhs[i]);
  };
  const layers = layersIn(n, () => form, run);
  if (form.rhs.length > n + 1) {
    const walks = [offer("enumeration", () => slicesOfForm(form, run))];
    return { walks, sums, layers, contains, factors: () => factorsOf(form, run) };
  }
  const simplex = new SimplexPoints(form, run);
  const walks = [
    offer("group", () => simplex.byGroup()),
    offer("enumeration", () => simplex.byEnumeration()),
    offer("enumeration", () => slicesOfForm(form, run, new Array<number>(n).fill(simplex.widthBits))),
  ];
  return { walks, sums, layers, contains };
}

/** For points whose facets are known too. A triangulation's cones are far smaller unless the normals are short. */
export function methodsOfBoth(form: Form, hull: () => Hull, run: Run): Methods {
  const methods = methodsOfForm(form, run);
  if (form.rhs.length === form.matrix[0].length + 1) return methods;
  return { ...methods, sums: [...methods.sums, offer("cones", () => conesOfHull(hull(), run))] };
}

/** For points whose facets may be very many. Those are looked for only within a turn. */
export function methodsOfHull(hull: Hull, form: () => Form, run: Run): Methods {
  const byFacets = once(() => conesOfForm(form(), run));
  const steps = hullSteps(hull.points.length, hull.points[0].length);
  return {
    walks: [offer("enumeration", () => slicesOfHull(hull, run))],
    sums: [
      offer("cones", () => conesOfHull(hull, run)),
      offer("cones", () => ({ steps, counts: () => byFacets().counts(false) })),
    ],
  };
}

/** A parallelepiped's own walk does not tell the interior apart. */
export function methodsOfCell(cell: Parallelepiped, wantsInterior: boolean, run: Run): Methods {
  const form = once(() => cell.asForm(wantsInterior));
  const slices = offer("enumeration", () => slicesOfForm(form(), run, cell.widthBits));
  return {
    walks: wantsInterior ? [slices] : [offer("group", () => cell.walk()), slices],
    sums: [offer("cones", () => conesOfForm(form(), run))],
    factors: () => factorsOf(form(), run),
    layers: layersIn(cell.widthBits.length, form, run),
  };
}

/** The form as a product: each factor has its own coordinates, and no row touches those of two. */
function factorsOf({ matrix, rhs, inner }: Form, run: Run): Form[] {
  const unseen = new Set(range(matrix[0].length));
  const unused = new Set(range(matrix.length));
  const factors: Form[] = [];
  for (const start of unseen) {
    const [columns, rows]: number[][] = [[start], []];
    unseen.delete(start);
    for (const column of columns) {
      for (const i of unused) {
        if (matrix[i][column] === 0n) continue;
        unused.delete(i);
        rows.push(i);
        for (const j of unseen) if (matrix[i][j] !== 0n && unseen.delete(j)) columns.push(j);
        run.spend(20 * unseen.size);
      }
      run.spend(20 * unused.size);
    }
    const part = rows.map((i) => pick(matrix[i], columns));
    factors.push({ matrix: part, rhs: pick(rhs, rows), inner: inner && pick(inner, rows) });
  }
  return factors;
}
