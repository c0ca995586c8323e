// A polyhedron as Sage prints it, by its vertices or its inequalities, and a call of its Polyhedron.
import type { Exact } from "../../exact/rational.ts";
import type { Inequalities, Vertices } from "../content.ts";
import { matrixAt } from "../matrix/brackets.ts";
import type { Source } from "../source.ts";
import { blank } from "../tidy.ts";

const OPENING =
  /^[\s([]*(?:A (?:vertex|ray|line) |An (?:inequality|equation) |[MN]\([-\d ]|(?:\w+\s*=\s*)?(?:Polyhedron|LatticePolytope)\()/;
const PRINTED =
  /(A vertex at |[MN](?=\()|A ray in the direction |A line in the direction |An inequality |An equation )(\([^()]*\))(?: ?x ([+-]) (\S+) [>=]= 0)?/g;
/** A keyword of the call with its list, or the list that opens it. */
const ARGUMENT = /(?:\b(\w+)\s*=|(?<=Polyhedron|Polytope)\()\s*(?=\[)/g;
const LIST = /\[(?:[^[\]]|\[[^[\]]*\])*\]/y;
const AROUND =
  /in \d+-d lattice [MN]|^\s*\w+\s*=(?=\s*[PL])|Polyhedron|LatticePolytope|base_ring\s*=\s*(?:ZZ|QQ)|backend\s*=\s*['"]\w+['"]|[\s,;()[\]]/g;

export const isSagePolyhedron = (text: string): boolean => OPENING.test(text);

export function readSagePolyhedron(source: Source): Inequalities | Vertices {
  const { text } = source;
  const vertices: Exact[][] = [];
  const rows: Exact[][] = [];
  const equations = new Set<number>();
  let width: number | undefined;
  let end = 0;
  const passTo = (start: number): void => {
    const stray = text.slice(end, start).replace(AROUND, blank).search(/\S/);
    if (stray >= 0) throw source.unexpected(end + stray, "a vertex, an inequality or an equation");
  };
  const add = (kind: string, row: Exact[], at: number): void => {
    if (/ray|line/.test(kind))
      throw source.error(at, "expected a vertex, got a ray or a line; the polyhedron must be bounded");
    width ??= row.length;
    if (row.length !== width)
      throw source.error(at, `expected ${width} entries as in the first row, got ${row.length}`);
    if (/equation|eqns/.test(kind)) equations.add(rows.length);
    source.checkEntries(width * (/^An|^ieqs$|^eqns$/.test(kind) ? rows : vertices).push(row), at);
  };
  for (const { 0: whole, 1: kind, 3: sign, 4: constant, index } of text.matchAll(PRINTED)) {
    passTo(index);
    const [row] = matrixAt(source, index + kind.length);
    if (kind.startsWith("An") !== (constant !== undefined)) throw source.unexpected(index, "a·x + b >= 0 or a vertex");
    add(kind, constant === undefined ? row : [source.numberFrom(sign + constant, index), ...row], index);
    end = index + whole.length;
  }
  for (const { 0: opening, 1: kind = "vertices", index } of text.matchAll(ARGUMENT)) {
    passTo(index);
    if (!/^(?:vertices|ieqs|eqns|rays|lines)$/.test(kind)) throw source.unexpected(index, "vertices, ieqs or eqns");
    LIST.lastIndex = index + opening.length;
    const list = LIST.exec(text)?.[0] ?? "";
    if (!/^\[\s*\]$/.test(list)) for (const row of matrixAt(source, index + opening.length)) add(kind, row, index);
    end = index + opening.length + list.length;
  }
  passTo(text.length);
  if (width === undefined || (vertices.length > 0 && rows.length > 0)) {
    throw source.error(0, "expected either vertices or inequalities");
  }
  if (vertices.length > 0) return { holds: "vertices", rows: vertices };
  return { holds: "inequalities", rows, dimension: width - 1, equations, nonnegative: new Set() };
}
