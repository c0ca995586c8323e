// Holds every cut, conflict, fixing and pruning of a branch and cut against known points. A point that is cheaper than
// the best so far, and lies within the bounds before a step, must be left after it.
import { expect } from "vitest";
import { multiply, order } from "../../../src/exact/arithmetic.ts";
import { ConflictPool } from "../../../src/ilp/branch/domain/conflict-pool.ts";
import { Domain } from "../../../src/ilp/branch/domain/domain.ts";
import { Learning } from "../../../src/ilp/branch/domain/learning.ts";
import { Probing } from "../../../src/ilp/branch/domain/probing.ts";
import { Parts } from "../../../src/ilp/branch/parts.ts";
import { Relaxation } from "../../../src/ilp/branch/relaxation.ts";
import { Root } from "../../../src/ilp/branch/root.ts";
import { CutPool } from "../../../src/ilp/cuts/pool.ts";
import { roughModelOf } from "../../../src/lp/rough-model.ts";
import { exactOf, roughly } from "../../../src/lp/rounding.ts";
import { Run } from "../../../src/run/run.ts";
import { isPoint, valueAt } from "./models.js";

/** Doubles decide all but the close calls. */
const isAtMost = (rough, size, limit, exactly) =>
  Math.abs(rough - limit) > 1e-12 * size ? rough < limit : order(exactly(), exactOf(limit)) <= 0;

function meets({ x, rough }, end, value) {
  const [j, sign] = [end >> 1, end & 1 ? 1 : -1];
  return isAtMost(sign * rough[j], Math.abs(rough[j]), sign * value, () => multiply(BigInt(sign), x[j]));
}

const isInside = (point, { lower, upper }) =>
  point.x.every((_, j) => meets(point, 2 * j, lower[j]) && meets(point, 2 * j + 1, upper[j]));

function satisfies({ x, rough }, { columns, values, limit }) {
  const terms = columns.map((j, k) => values[k] * rough[j]);
  const [sum, size] = [terms.reduce((a, b) => a + b, 0), terms.reduce((a, b) => a + Math.abs(b), 0)];
  const own = columns.map((j) => x[j]);
  return isAtMost(sum, size, limit, () => valueAt(values.map(exactOf), own));
}

/** Runs a search on the model or on parts of it, and adds the steps that were checked to `counts`. */
export function audited(model, known, best, counts, search) {
  const ones = { ...model, lower: model.cost.map(() => 0n), upper: model.cost.map(() => 1n) };
  const scales = roughModelOf(ones, new Run())?.upper ?? model.cost.map(() => 1);
  let points = known.map(({ x, value }) => {
    const scaled = x.map((entry, j) => multiply(entry, exactOf(scales[j])));
    return { x: scaled, rough: scaled.map((entry) => roughly(entry)), value, given: x };
  });
  const isWanted = ({ value }) => best() === undefined || order(value, best()) < 0;
  const inside = (box) => points.filter((point) => isWanted(point) && isInside(point, box));
  const holds = (kind, among, test) => {
    if (among.length > 0) counts[kind] = (counts[kind] ?? 0) + 1;
    if (!among.filter(isWanted).every(test)) expect.fail(`a point is lost to a ${kind}`);
  };
  const undoings = [];
  const around = (type, name, wrapper) => {
    const original = type.prototype[name];
    type.prototype[name] = function (...given) {
      return wrapper(this, () => original.apply(this, given), ...given);
    };
    undoings.push(() => Object.assign(type.prototype, { [name]: original }));
  };
  const narrowing = (kind) => (self, step) => {
    const domain = self.domain ?? self;
    const before = inside(domain);
    const result = step();
    holds(kind, before, (point) => result !== false && result !== "closed" && isInside(point, domain));
    return result;
  };
  around(Domain, "propagate", narrowing("propagation"));
  around(Probing, "tighten", narrowing("probe"));
  around(Relaxation, "solve", narrowing("bound"));
  around(Relaxation, "narrowBy", narrowing("reduced cost"));
  around(Parts, "returnToRoot", ({ domain }, step) => narrowing("return to the root")(domain.root, step));
  // Rows that break a symmetry keep only some of the points, though always an optimum.
  around(Root, "search", ({ parts }, step) => {
    if (parts.model.rows.length > model.rows.length) {
      points = points.filter(({ given }) => isPoint({ ...model, rows: parts.model.rows }, given));
      counts.symmetry = (counts.symmetry ?? 0) + 1;
    }
    return step();
  });
  let root;
  around(Learning, "resolve", (self, step) => {
    root = self.domain.root;
    return step();
  });
  around(ConflictPool, "add", (_, step, ends, values) => {
    holds("conflict", inside(root), (point) => !ends.every((end, k) => meets(point, end, values[k])));
    return step();
  });
  around(CutPool, "offer", (self, step, target) => {
    const isKept = step();
    if (isKept) holds("cut", inside(target.root), (point) => satisfies(point, self.cuts.at(-1)));
    return isKept;
  });
  try {
    return search();
  } finally {
    for (const undo of undoings) undo();
  }
}
