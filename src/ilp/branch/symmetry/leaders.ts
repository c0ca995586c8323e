// Rows that break a model's symmetry (Liberti and Ostrowski; Salvagnin). Take variables l₁, l₂, … as leaders, and let
// Gₖ be a group of symmetries that fix the leaders before lₖ, with Gₖ₊₁ inside Gₖ. Then lₖ may be asked to be the
// largest of its orbit under Gₖ: some member of Gₖ moves any point there, at the same cost, and keeps the earlier rows.
// Any such groups will do, so the search for symmetries never backtracks, and ends when its budget does.
import type { Model, ModelRow } from "../../../lp/model.ts";
import type { Run } from "../../../run/run.ts";
import type { Probing } from "../domain/probing.ts";
import { ModelGraph } from "./graph.ts";

/** The search at one level ends after this many variables that the leader could not be sent to. */
const MOST_FAILURES = 3;

/** A leader, with the colours once the leaders before it have been singled out. */
interface Level {
  readonly leader: number;
  readonly colours: Int32Array;
}

/**
 * A leader that excludes the rest of its orbit settles it. So the choice falls on one that excludes much, and above all
 * much that earlier leaders exclude too. In a colouring, the leaders then form a clique.
 */
function nextLeader(colours: Int32Array, excluded: Set<number>, probing: Probing, run: Run): number {
  const sizes = new Map<number, number>();
  for (const colour of colours) sizes.set(colour, (sizes.get(colour) ?? 0) + 1);
  const endsOf = (j: number): readonly number[] => (probing.isBinary(j) ? probing.of(2 * j).ends : []);
  let [leader, best] = [-1, -Infinity];
  colours.forEach((colour, j) => {
    if ((sizes.get(colour) as number) < 2) return;
    sizes.set(colour, 0);
    const ends = endsOf(j).filter((end) => end & 1);
    const shared = ends.filter((end) => excluded.has(end)).length;
    const score = excluded.has(2 * j + 1) ? -1 : shared + ends.length / (ends.length + 1);
    if (score > best) [leader, best] = [j, score];
    run.steps += 30 * ends.length;
  });
  run.spend(80 * colours.length);
  if (leader >= 0) for (const end of endsOf(leader)) excluded.add(end);
  return leader;
}

/** Follows the leaders of these levels with others of their colours, from `first` on, and matches the last colours. */
function imagesFrom(
  graph: ModelGraph,
  levels: readonly Level[],
  last: Int32Array,
  first: number,
): Int32Array | undefined {
  let colours = graph.refined(levels[0].colours, first);
  for (const { leader, colours: own } of levels.slice(1)) {
    const image = colours[leader] === own[leader] ? leader : colours.indexOf(own[leader]);
    if (image < 0) return undefined;
    colours = graph.refined(colours, image);
  }
  const byColour = new Map(Array.from(colours, (colour, j) => [colour, j]));
  return last.map((colour) => byColour.get(colour) ?? -1);
}

class Orbits {
  private readonly parents: Int32Array;

  constructor(variables: number) {
    this.parents = new Int32Array(variables).map((_, j) => j);
  }

  of(variable: number): number {
    const { parents } = this;
    let j = variable;
    for (; parents[j] !== j; j = parents[j]) parents[j] = parents[parents[j]];
    return j;
  }

  join(images: Int32Array): void {
    for (let j = 0; j < images.length; j++) this.parents[this.of(j)] = this.of(images[j]);
  }
}

/** Every point of the model has an image of the same cost that meets these rows. The domain is at its root. */
export function symmetryRows(model: Model, probing: Probing, steps: number, run: Run): ModelRow[] {
  const end = run.steps + steps;
  const graph = new ModelGraph(model, run);
  const levels: Level[] = [];
  const excluded = new Set<number>();
  let last = graph.refined(graph.kinds);
  for (
    let leader = nextLeader(last, excluded, probing, run);
    leader >= 0;
    leader = nextLeader(last, excluded, probing, run)
  ) {
    if (run.steps > end || 8 * last.byteLength * levels.length > run.room) return [];
    levels.push({ leader, colours: last });
    last = graph.refined(last, leader);
  }
  const rows: ModelRow[] = [];
  const orbits = new Orbits(last.length);
  for (let k = levels.length - 1; k >= 0; k--) {
    const { leader, colours } = levels[k];
    const alike = [...colours.keys()].filter((j) => j !== leader && colours[j] === colours[leader]);
    const isInOrbit = (j: number): boolean => orbits.of(j) === orbits.of(leader);
    let failures = 0;
    for (const j of alike) {
      if (isInOrbit(j) || failures >= MOST_FAILURES || run.steps > end) continue;
      const images = imagesFrom(graph, levels.slice(k), last, j);
      const fixesEarlier = levels.slice(0, k).every((level) => images?.[level.leader] === level.leader);
      if (images && fixesEarlier && graph.isSymmetry(images)) orbits.join(images);
      else failures++;
      run.spend(200 * last.length);
    }
    for (const j of alike.filter(isInOrbit)) {
      const [columns, values] =
        j < leader
          ? [
              [j, leader],
              [-1n, 1n],
            ]
          : [
              [leader, j],
              [1n, -1n],
            ];
      rows.push({ columns, values, min: 0n, max: null });
    }
  }
  return rows;
}
