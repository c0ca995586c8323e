// The way to each state, as a tree that the states share: a node is its parent's way and one more stage. Node 0 is the
// start, and a parent always has a lower number than its children.

export class Trails {
  private parents = new Int32Array(256);
  private stages = new Int32Array(256);
  private count = 1;

  /** With the array that `makeRoom` needs for a moment. */
  get bytes(): number {
    return 12 * this.parents.length;
  }

  extend(parent: number, stage: number): number {
    this.parents[this.count] = parent;
    this.stages[this.count] = stage;
    return this.count++;
  }

  stagesOf(node: number): number[] {
    const stages: number[] = [];
    for (let at = node; at !== 0; at = this.parents[at]) stages.push(this.stages[at]);
    return stages;
  }

  /**
   * Makes room for each live node to have a child. If it is short, the nodes that lead to none of them go, and `live`
   * is renumbered. `grow` hears of more memory before it is taken. Gives the number of nodes that it looked at.
   */
  makeRoom(live: Int32Array, grow: (bytes: number) => void): number {
    const { parents, stages, count } = this;
    if (count + live.length <= parents.length) return 0;
    const renumbered = new Int32Array(count);
    for (let i = 0; i < live.length; i++) renumbered[live[i]] = 1;
    for (let node = count - 1; node > 0; node--) if (renumbered[node] !== 0) renumbered[parents[node]] = 1;
    renumbered[0] = 0;
    let kept = 1;
    for (let node = 1; node < count; node++) {
      if (renumbered[node] === 0) continue;
      parents[kept] = renumbered[parents[node]];
      stages[kept] = stages[node];
      renumbered[node] = kept++;
    }
    for (let i = 0; i < live.length; i++) live[i] = renumbered[live[i]];
    this.count = kept;
    if (2 * (kept + live.length) > parents.length) {
      const length = 3 * (kept + live.length);
      grow(length < 2 ** 31 ? 12 * length : Infinity);
      [this.parents, this.stages] = [new Int32Array(length), new Int32Array(length)];
      this.parents.set(parents.subarray(0, kept));
      this.stages.set(stages.subarray(0, kept));
    }
    return count;
  }
}
