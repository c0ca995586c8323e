// The pulling triangulation, from the vertices on each facet alone: a face is its first vertex joined to the
// triangulations of those of its facets that miss that vertex. The facets of a facet are its largest intersections with
// the others. It is a tree with the simplices at its leaves, and it is never held whole.
import type { Run } from "../../run/run.ts";
import { type Bits, firstOf, has, intersection, isSubset, membersOf, sizeOf } from "../hull/bits.ts";

/** The join of some vertices with a face. */
export interface Pyramid {
  readonly apexes: readonly number[];
  readonly face: Bits;
  readonly dimension: number;
  /** The face's facets are among its intersections with these. */
  readonly walls: readonly Bits[];
}

/** The vertices, if it is a simplex. */
function simplexOf({ apexes, face, dimension }: Pyramid): number[] | undefined {
  return sizeOf(face) === dimension + 1 ? apexes.concat(membersOf(face)) : undefined;
}

function facetsOf({ face, dimension, walls }: Pyramid, run: Run): Bits[] {
  const whole = sizeOf(face);
  const candidates: { vertices: Bits; size: number }[] = [];
  for (const wall of walls) {
    const vertices = intersection(face, wall);
    const size = sizeOf(vertices);
    if (size >= dimension && size < whole) candidates.push({ vertices, size });
  }
  run.spend(300 + walls.length * (60 + 8 * face.length));
  const facets: Bits[] = [];
  for (const { vertices } of candidates.sort((a, b) => b.size - a.size)) {
    run.spend(50 + 5 * facets.length);
    if (!facets.some((facet) => isSubset(vertices, facet))) facets.push(vertices);
  }
  return facets;
}

/** The parts of a pyramid that is no simplex. */
function partsOf(pyramid: Pyramid, run: Run): Pyramid[] {
  const walls = facetsOf(pyramid, run);
  const apex = firstOf(pyramid.face);
  const apexes = [...pyramid.apexes, apex];
  return walls
    .filter((face) => !has(face, apex))
    .map((face) => ({ apexes, face, dimension: pyramid.dimension - 1, walls }));
}

export function eachSimplex(pyramid: Pyramid, see: (simplex: number[]) => void, run: Run): void {
  const simplex = simplexOf(pyramid);
  if (simplex) see(simplex);
  else for (const part of partsOf(pyramid, run)) eachSimplex(part, see, run);
}

/** Splits the pyramid, a level at a time, until there are this many parts or all are simplices. */
export function splitInto(count: number, whole: Pyramid, run: Run): Pyramid[] {
  let parts = [whole];
  while (parts.length < count && !parts.every(simplexOf)) {
    let bytes = 0;
    parts = parts.flatMap((part) => {
      const next = simplexOf(part) ? [part] : partsOf(part, run);
      bytes += next[0].walls.length * (120 + 8 * whole.face.length);
      run.need(bytes);
      return next;
    });
  }
  return parts;
}

/** A simplex from a random descent, and how many it stands for: on average, the number of them all (Knuth). */
export function sample(pyramid: Pyramid, random: () => number, run: Run): { simplex: number[]; weight: number } {
  for (let [part, weight] = [pyramid, 1]; ; ) {
    const simplex = simplexOf(part);
    if (simplex) return { simplex, weight };
    const parts = partsOf(part, run);
    [part, weight] = [parts[random() % parts.length], weight * parts.length];
  }
}
