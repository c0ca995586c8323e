// h* of a lattice polytope: its vertices in the lattice of its affine hull, and the choice between the two methods.
import { type Exact, exact } from "../../exact/rational.ts";
import { content, difference, entryBits, matrixOf, pick, type Row, type Rows } from "../../matrix/basics.ts";
import { frameOf } from "../../matrix/frame.ts";
import { coordinatesIn } from "../../matrix/solve.ts";
import { InputError, verify } from "../../run/errors.ts";
import { type Candidate, runBest } from "../../run/portfolio.ts";
import type { Run } from "../../run/run.ts";
import { add, noBits } from "../hull/bits.ts";
import { affineLattice } from "../integral.ts";
import type { Polytope } from "../polytope.ts";
import { type Point, sideOf } from "../space.ts";
import { Dilates } from "./dilates.ts";
import { dilatesSteps } from "./estimates.ts";
import { Parallelepipeds } from "./group.ts";
import { dilated } from "./polynomial.ts";
import type { Pyramid } from "./triangulation.ts";

function wholeVertex({ coordinates, denominator }: Point): Row {
  if (denominator === 1n) return coordinates;
  const shown = coordinates.map((x): Exact => exact(x, denominator)).join(", ");
  throw new InputError(`problem: expected a polytope with integer vertices, but it has the vertex [${shown}]`);
}

/** The vertices less the first one, on a basis of the integer vectors along the affine hull. */
function edgesIn({ equations, space }: Polytope, vertices: Rows, run: Run): Rows {
  const edges = matrixOf(vertices.length, space, run, (i) => difference(vertices[i], vertices[0]));
  const basis = affineLattice(equations, space, run)?.basis;
  if (!basis) return edges;
  const { block, columns } = frameOf(basis, run);
  return coordinatesIn(
    block,
    edges.map((edge) => pick(edge, columns)),
    run,
  );
}

function pyramidOf(polytope: Polytope, run: Run): Pyramid {
  const { dimension, space } = polytope;
  const vertices = polytope.vertices();
  const face = noBits(vertices.length);
  for (let k = 0; k < vertices.length; k++) add(face, k);
  const sides = vertices.length === dimension + 1 ? [] : polytope.inequalities();
  run.need(sides.length * (50 + 8 * face.length));
  const walls = sides.map((side) => {
    const wall = noBits(vertices.length);
    for (const [k, vertex] of vertices.entries()) {
      if (sideOf(side, vertex) === 0) add(wall, k);
      run.spend(60 + 25 * space);
    }
    return wall;
  });
  return { apexes: [], face, dimension, walls };
}

export function findHStar(polytope: Polytope, method: string, run: Run): bigint[] {
  const { dimension } = polytope;
  const vertices = polytope.vertices().map(wholeVertex);
  run.facts.n = dimension;
  run.facts.m = vertices.length - dimension;
  if (dimension === 0) return [1n];
  // The polytope may be a dilate of a smaller one, whose counts give its own.
  const edges = edgesIn(polytope, vertices, run);
  const factor = edges.reduce((common, edge) => content(edge, run, common), 0n);
  const least = matrixOf(edges.length, dimension, run, (i) => edges[i].map((x) => x / factor));
  const rays = matrixOf(edges.length, dimension + 1, run, (i) => [1n, ...least[i]]);
  const cells = new Parallelepipeds(rays, pyramidOf(polytope, run), run);
  const dilates = new Dilates(least, run);
  const volumeBits = Math.min(Math.log2(cells.volume / cells.simplices), dimension * entryBits(least));
  let hStar: bigint[] = [];
  const candidates: Candidate[] = [
    {
      method: "group",
      steps: cells.steps,
      bytes: 0,
      splits: cells.steps < Infinity,
      search() {
        hStar = cells.hStar();
      },
    },
    {
      method: "dilates",
      steps: dilatesSteps(dimension, cells.simplices, volumeBits),
      bytes: 0,
      search() {
        hStar = dilates.hStar();
      },
    },
  ];
  runBest(() => candidates, method, run);
  verify(hStar[0] === 1n && hStar.every((x) => x >= 0n), "h* starts at 1 and is not negative");
  verify(hStar[1] >= vertices.length - dimension - 1, "h* counts the vertices");
  return dilated(hStar, factor, run);
}
