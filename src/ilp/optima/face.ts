// The optima of a pure integer model, in the variables that may differ among them. Most variables of a large model
// are at one bound in every optimum, and a few searches show which.
import { add, subtract } from "../../exact/arithmetic.ts";
import { numeratorOf } from "../../exact/rational.ts";
import type { Model, ModelRow } from "../../lp/model.ts";
import { dot, pick, type Row, range } from "../../matrix/basics.ts";
import type { Run } from "../../run/run.ts";
import { minimise } from "../minimise.ts";
import { coprimeRow, inUnits } from "../scale.ts";
import { Standing } from "../standing.ts";

/** A model, and one of its optima. */
export interface Face {
  readonly model: Model;
  readonly point: Row;
}

/** A point of the model that costs what `known` does, where none costs less. */
export function pointLike(known: Row, model: Model, run: Run): Row | undefined {
  const standing = new Standing();
  const least = dot(model.cost, known);
  // Costs are whole, so a rival that costs one more makes the search pass over all but the optima.
  const rival = { cost: add(least, 1n), point: () => [] };
  [standing.best, standing.lower] = [rival, least];
  minimise(model, standing, "auto", run);
  return standing.best === rival ? undefined : standing.best.point().map(numeratorOf);
}

/** An optimum that differs from the face's in one of these variables, each of which is at a bound there. */
export function pointAway({ model, point }: Face, columns: readonly number[], run: Run): Row | undefined {
  if (columns.length === 0) return undefined;
  const values = columns.map((j) => (point[j] === model.lower[j] ? 1n : -1n));
  const away = { columns, values, min: dot(values, pick(point, columns)) + 1n, max: null };
  return pointLike(point, { ...model, rows: [...model.rows, away] }, run);
}

/** The face with all but these variables held at their values in its point. */
function restricted({ model, point }: Face, kept: readonly number[], run: Run): Face {
  const places = new Map(kept.map((j, place) => [j, place]));
  const rows = model.rows.flatMap(({ columns, values, min, max }): ModelRow[] => {
    const inside = range(columns.length).filter((k) => places.has(columns[k]));
    const held = columns.reduce((sum, j, k) => (places.has(j) ? sum : sum + values[k] * point[j]), 0n);
    run.spend(100 + 80 * columns.length);
    if (inside.length === 0) return [];
    const terms = { columns: inside.map((k) => places.get(columns[k]) as number), values: pick(values, inside) };
    const [low, high] = [min, max].map((limit) => (limit === null ? null : subtract(limit, held)));
    return [coprimeRow({ ...terms, min: low, max: high }, run)];
  });
  const [lower, upper] = [pick(model.lower, kept), pick(model.upper, kept)];
  const cost = inUnits(pick(model.cost, kept), run).values;
  return { model: { cost, rows, lower, upper, isInteger: pick(model.isInteger, kept) }, point: pick(point, kept) };
}

/** The same optima, without the variables that are at one bound in all. `lift` gives those back. */
export function narrowed(face: Face, run: Run): Face & { readonly lift: (x: Row) => bigint[] } {
  const { model, point } = face;
  const all = range(point.length);
  let steady = all.filter((j) => point[j] === model.lower[j] || point[j] === model.upper[j]);
  for (let other: Row | undefined = point; other; other = pointAway(face, steady, run)) {
    const known = other;
    steady = steady.filter((j) => known[j] === point[j]);
  }
  const isSteady = new Set(steady);
  const kept = all.filter((j) => !isSteady.has(j));
  const lift = (x: Row): bigint[] => {
    const whole = [...point];
    for (const [place, j] of kept.entries()) whole[j] = x[place];
    return whole;
  };
  return { ...restricted(face, kept, run), lift };
}
