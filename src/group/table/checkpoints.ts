// Walks back through the layers of a table without storing them all. The forward pass keeps a few checkpoints, and
// each stretch between two is computed again when the way back reaches it. With c checkpoints on each of r levels of
// recursion, cʳ layers take about c · r tables and r passes.

export interface Layers<Table> {
  readonly count: number;
  /** Writes the table that follows this layer. */
  advance(layer: number, before: Table, after: Table): void;
  /** Whether the rest of the way back lies in the layers that made this table. */
  suffices(table: Table): boolean;
  /** Hears of a table that suffices, before the way back goes on into the layers that made it. */
  narrowTo?(table: Table): void;
  /** Undoes a layer, given the table before it. Says whether there is a way. */
  stepBack(layer: number, before: Table): boolean;
}

export interface Schedule {
  readonly fan: number;
  readonly passes: number;
  readonly tables: number;
}

/** Small tables are all kept, up to this many bytes. Past it, fresh pages cost more than a second pass. */
const KEEP_ALL_BYTES = 4 * 2 ** 20;

/** The fewest passes that fit in `room` bytes, or else the schedule that needs least. */
export function schedule(layers: number, tableBytes: number, room: number): Schedule {
  for (let passes = layers * tableBytes <= KEEP_ALL_BYTES ? 1 : 2; ; passes++) {
    let fan = Math.max(2, Math.floor(layers ** (1 / passes)));
    while (fan ** passes < layers) fan++;
    const tables = (fan - 1) * passes + 2;
    if (fan === 2 || tables * (tableBytes + 64) <= room) return { fan, passes, tables };
  }
}

/** Undoes every layer that the way uses, last first. Says whether there is a way at all. */
export function traceBack<Table>(layers: Layers<Table>, first: Table, allocate: () => Table, fan: number): boolean {
  const spare: Table[] = [];
  const take = (): Table => spare.pop() ?? allocate();
  const stretch = (start: number, end: number, from: Table): Table => {
    let table = from;
    for (let layer = start; layer < end; layer++) {
      const next = take();
      layers.advance(layer, table, next);
      if (table !== from) spare.push(table);
      table = next;
    }
    return table;
  };
  const descend = (start: number, end: number, table: Table): boolean => {
    if (layers.suffices(table)) {
      layers.narrowTo?.(table);
      return true;
    }
    if (end - start <= 1) return end > start && layers.stepBack(start, table);
    const length = Math.ceil((end - start) / fan);
    const checkpoints = [table];
    for (let at = start; at + length < end && !layers.suffices(checkpoints[checkpoints.length - 1]); at += length) {
      checkpoints.push(stretch(at, at + length, checkpoints[checkpoints.length - 1]));
    }
    for (let k = checkpoints.length - 1; k >= 0; k--) {
      if (!descend(start + k * length, Math.min(end, start + (k + 1) * length), checkpoints[k])) return false;
      if (k > 0) spare.push(checkpoints[k]);
    }
    return true;
  };
  return descend(0, layers.count, first);
}
