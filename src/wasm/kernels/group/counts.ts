// The counting table's step: after[x][c] = Σ before[x − shift · g][c − cost], over one coordinate's moves.
//
// A cell's row has one plane for each limb of its counts. A plane is a block of zeros, and then a 32-bit lane for each
// cost, in blocks of eight. There are at most 2^(32 − limbBits) moves, so their limbs and a carry add up within a lane.

const BLOCK: u32 = 8;
const BLOCK_BYTES: usize = 32;

@unmanaged
class Move {
  /** How many places further on along its cycle a cell's source lies. */
  ahead: u32;
  cost: u32;
}

/**
 * Fills the rows of the cells at places `from` to `to` of `cycles`, which lists the cells x, x + g, x + 2g, … of each
 * coset of g in turn. So the sources of one cell are those of the last, and still in the cache. An entry is the offset
 * of the cell's row, plus 1 if another cell fills that row. `moves` go by rising cost, and `sources` has a word for each.
 *
 * `limbs` holds the number of limbs in use in each block; all higher ones are zero in both tables, since counts only
 * grow from layer to layer. Returns false if a count needs more than `planes` limbs.
 */
export function countCells(
  after: usize,
  before: usize,
  cycles: usize,
  order: u32,
  from: u32,
  to: u32,
  moves: usize,
  moveCount: u32,
  sources: usize,
  limbs: usize,
  blocks: u32,
  planes: u32,
  limbBits: i32,
): bool {
  const planeBytes = (blocks + 1) * BLOCK_BYTES;
  const mask = i32x4.splat((1 << limbBits) - 1);
  let turn = from % order;
  for (let place = from; place < to; place++, turn = turn + 1 === order ? 0 : turn + 1) {
    const row = load<u32>(cycles + 4 * place);
    if ((row & 1) !== 0) continue;
    let taken: u32 = 0;
    let wanted: u32 = 1;
    for (let block: u32 = 0; block < blocks; block++) {
      for (; taken < moveCount; taken++) {
        const move = changetype<Move>(moves + taken * offsetof<Move>());
        if (move.cost >= (block + 1) * BLOCK) break;
        const source = place + move.ahead - (turn + move.ahead < order ? 0 : order);
        store<u32>(sources + 4 * taken, before + (load<u32>(cycles + 4 * source) & ~1) - 4 * move.cost);
      }
      const lastSource = sources + 4 * taken;
      // A block reads the blocks before it, so it takes at least as many limbs.
      wanted = max<u32>(wanted, load<u32>(limbs + 4 * block));
      let low = i32x4.splat(0);
      let high = low;
      for (let limb: u32 = 0, at = (block + 1) * BLOCK_BYTES; ; at += planeBytes) {
        for (let next = sources; next < lastSource; next += 4) {
          const source = (load<u32>(next) as usize) + at;
          low = i32x4.add(low, v128.load(source));
          high = i32x4.add(high, v128.load(source, 16));
        }
        v128.store(after + row + at, v128.and(low, mask));
        v128.store(after + row + at, v128.and(high, mask), 16);
        low = i32x4.shr_u(low, limbBits);
        high = i32x4.shr_u(high, limbBits);
        if (++limb < wanted) continue;
        if (!v128.any_true(v128.or(low, high))) break;
        if (limb === planes) return false;
        store<u32>(limbs + 4 * block, ++wanted);
      }
    }
  }
  return true;
}
