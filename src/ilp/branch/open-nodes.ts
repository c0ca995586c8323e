// The order in which a branch and bound takes its open nodes. Going deep is cheap, since the next relaxation is near
// the last, and it finds points. But it can sink into a poor subtree, so a dive that has drifted too far above the
// cheapest open node is put aside for that one.

/** A dive goes on while it is within this share of the gap between the cheapest open node and the cutoff. */
const DRIFT = 0.3;
/** The gap counts as at most this share of the cost, since the cutoff is far off until a good point is known. */
const WIDEST_GAP = 0.02;

export class OpenNodes<Node extends { readonly estimate: number }> {
  /** The present dive, with the next node last. */
  private readonly dive: Node[];
  /** A binary heap on the estimate. */
  private readonly aside: Node[] = [];
  private readonly mostAside: number;

  /** With `mostAside` nodes put aside, dives run to their end, which takes little memory. */
  constructor(root: Node, mostAside: number) {
    this.dive = [root];
    this.mostAside = mostAside;
  }

  get all(): Node[] {
    return this.dive.concat(this.aside);
  }

  /** The node to visit. It stays open until it is replaced. */
  get next(): Node | undefined {
    return this.dive.at(-1);
  }

  /** Replaces the next node by its children, of which the last is visited first. */
  replace(children: readonly Node[], cutoff: number): void {
    const { dive, aside } = this;
    dive.pop();
    dive.push(...children);
    if (children.length > 0) return;
    if (dive.length > 0 && aside.length < this.mostAside) {
      const least = Math.min(dive[0].estimate, aside[0]?.estimate ?? Infinity);
      const allowed = DRIFT * Math.min(cutoff - least, WIDEST_GAP * Math.abs(least));
      if (dive[dive.length - 1].estimate > least + allowed) for (const node of dive.splice(0)) this.putAside(node);
    }
    if (dive.length === 0 && aside.length > 0) dive.push(this.takeCheapest());
  }

  private putAside(node: Node): void {
    const { aside } = this;
    let at = aside.length;
    for (; at > 0 && aside[(at - 1) >> 1].estimate > node.estimate; at = (at - 1) >> 1)
      aside[at] = aside[(at - 1) >> 1];
    aside[at] = node;
  }

  private takeCheapest(): Node {
    const { aside } = this;
    const [cheapest] = aside;
    const last = aside.pop() as Node;
    let at = 0;
    for (let child = 1; child < aside.length; at = child, child = 2 * at + 1) {
      if (child + 1 < aside.length && aside[child + 1].estimate < aside[child].estimate) child++;
      if (aside[child].estimate >= last.estimate) break;
      aside[at] = aside[child];
    }
    if (aside.length > 0) aside[at] = last;
    return cheapest;
  }
}
