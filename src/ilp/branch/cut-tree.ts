// The tree of a branch and cut. A node is closed only by propagation, by a safe bound, or by the referee's exact
// numbers. Otherwise it is split into xⱼ ≤ k and xⱼ ≥ k + 1, which loses no point.
import type { Heuristics } from "../heuristics/schedule.ts";
import { Branching, type Choice } from "./branching.ts";
import type { Pausing } from "./exact-tree.ts";
import { type Fork, Frontier, type Node } from "./frontier.ts";
import type { Parts } from "./parts.ts";
import { isSplittable } from "./referee.ts";

const NODES_BETWEEN_BOUNDS = 64;

export class CutTree {
  nodes = 0;
  private pivots = 0;
  private nextBound = 0;
  /** The fork that the simplex method's basis comes from, by at most one branch. */
  private nearFork: Fork | undefined;
  /** The forks whose bounds are in force, from the root down, each with the length of the domain's trail after it. */
  private readonly path: { readonly fork: Fork; readonly mark: number }[] = [];
  private readonly parts: Parts;
  private readonly heuristics: Heuristics;
  private readonly branching: Branching;
  private readonly frontier: Frontier;

  constructor(parts: Parts, heuristics: Heuristics, relaxationSteps: number) {
    this.parts = parts;
    this.heuristics = heuristics;
    this.branching = new Branching(parts, relaxationSteps);
    this.frontier = new Frontier(parts.run);
  }

  /** Says whether the search is over. If not, `isStale` has asked for a fresh start between two plunges. */
  *search(isStale: () => boolean): Pausing<boolean> {
    const { parts, frontier } = this;
    const { incumbent } = parts;
    yield* this.expand(undefined, true);
    if (frontier.size > 0 && isStale()) return false;
    while (!incumbent.isOver && frontier.size > 0) {
      const deeper = frontier.deeper(incumbent.ceiling);
      if (!deeper && parts.hasNewsForRoot) {
        this.path.length = 0;
        if (!parts.returnToRoot()) return true;
        if (isStale()) return false;
      }
      const node = deeper ?? frontier.cheapest();
      if (!node || node.bound > incumbent.ceiling || !this.enter(node.parent)) continue;
      yield* this.expand(node, !deeper);
      this.report();
      yield;
    }
    return true;
  }

  private report(): void {
    if (this.nodes < this.nextBound) return;
    this.nextBound = this.nodes + Math.min(this.nodes, NODES_BETWEEN_BOUNDS) + this.frontier.size / 16;
    this.parts.incumbent.raise(this.frontier.leastBound());
  }

  /** Goes to the bounds of a fork, by way of the last that it shares with the path. False if they leave no point of interest. */
  private enter(last: Fork): boolean {
    const { parts, path } = this;
    const { domain } = parts;
    const missing: Fork[] = [];
    let shared: Fork | undefined = last;
    for (; shared && path[shared.depth]?.fork !== shared; shared = shared.parent) missing.push(shared);
    path.length = shared ? shared.depth + 1 : 0;
    domain.undo(path.at(-1)?.mark ?? 0);
    for (const fork of missing.reverse()) {
      const { bounds } = fork;
      for (let k = 0; k < bounds.length; k += 2) if (!domain.impose(bounds[k], bounds[k + 1])) return false;
      if (!parts.propagate()) return false;
      path.push({ fork, mark: domain.changes.length });
    }
    return true;
  }

  /** Closes a node or adds its children. The domain is at its parent. With no node, it is the root. */
  private *expand(node: Node | undefined, startsPlunge: boolean): Pausing {
    const { parts, heuristics } = this;
    const { domain, relaxation, referee, incumbent, history } = parts;
    const bounds = node ? [node.end, node.value] : [];
    let bound = node?.bound ?? -Infinity;
    this.nodes++;
    if (node && !this.branchTo(node)) return;
    for (let isFirst = true; ; isFirst = false) {
      const before = relaxation.simplex.pivots;
      const verdict = relaxation.solve();
      this.pivots += relaxation.simplex.pivots - before;
      if (node && isFirst && verdict !== "doubtful") {
        const reached = verdict === "closed" ? incumbent.ceiling : relaxation.objective;
        history.learnRise(node.end, node.distance, reached - node.parent.objective);
      }
      if (verdict === "closed") return;
      const slopes = relaxation.prove();
      bound = Math.max(bound, slopes.bound);
      const { values } = relaxation;
      const fractional = relaxation.fractional().filter((j) => isSplittable(domain, j, values[j]));
      if (verdict === "solved") heuristics.round(fractional);
      if (bound > incumbent.ceiling) return;
      if (verdict !== "solved" || fractional.length === 0) {
        const split = yield* referee.settle(domain);
        if (!split) return;
        const choice = { variable: split.variable, value: split.floor + 0.5, down: 0, up: 0, score: 0 };
        this.fork(node, bounds, Math.max(bound, split.bound), choice, false);
        return;
      }
      const mark = domain.changes.length;
      if (!relaxation.narrowBy(slopes)) return;
      for (let k = mark; k < domain.changes.length; k++) bounds.push(domain.changes[k].end, domain.changes[k].value);
      if (domain.changes.length > mark && !parts.propagate()) return;
      if (!fractional.every((j) => isSplittable(domain, j, values[j]))) continue;
      if (node && startsPlunge && isFirst && (yield* heuristics.atNode())) continue;
      const choice = this.branching.choose(fractional, this.pivots / this.nodes);
      if ("variable" in choice) {
        this.fork(node, bounds, bound, choice, true);
        return;
      }
      bounds.push(choice.end, choice.value);
      if (!parts.assume(choice.end, choice.value)) return;
    }
  }

  private branchTo({ parent, end, value }: Node): boolean {
    const { domain, history, relaxation } = this.parts;
    const mark = domain.changes.length;
    if (!this.parts.assume(end, value)) return false;
    history.implied.add(end, domain.changes.length - mark);
    if (parent !== this.nearFork && parent.basis) relaxation.resume(parent.basis);
    this.nearFork = parent;
    return true;
  }

  /** `isRough` says that the choice comes from the relaxation as it stands. */
  private fork(node: Node | undefined, bounds: number[], bound: number, choice: Choice, isRough: boolean): void {
    const { frontier } = this;
    const { relaxation, domain } = this.parts;
    // Nothing at the root rests on a guess.
    if (!node) domain.commit();
    const known = node?.estimate ?? -Number.MAX_VALUE;
    const objective = isRough ? relaxation.objective : Math.max(known, bound);
    const parent: Fork = {
      parent: node?.parent,
      depth: this.path.length,
      bounds,
      objective,
      basis: frontier.isLarge ? undefined : relaxation.snapshot(),
    };
    this.path.push({ fork: parent, mark: domain.changes.length });
    const { variable } = choice;
    const child = (end: number, value: number, rise: number): Node => {
      const distance = isRough ? Math.abs(value - choice.value) : 0;
      return { parent, end, value, distance, bound, estimate: objective + rise };
    };
    const down = child(2 * variable + 1, Math.floor(choice.value), choice.down);
    const up = child(2 * variable, Math.ceil(choice.value), choice.up);
    // Setting a 0/1 variable settles more than clearing it does, and so leads to a point sooner.
    const leansUp = this.parts.probing.isBinary(variable) || choice.value - down.value > 0.5;
    for (const next of leansUp ? [down, up] : [up, down]) frontier.add(next);
    this.nearFork = parent;
  }
}
