// The bit table's step. Bit i of an array is bit i mod 8 of its byte ⌊i/8⌋.

/** Ors `length` bits of `source` into `into`, from bit offsets below 8. It may read one byte past the source's last. */
export function orBits(into: usize, intoBit: u32, source: usize, sourceBit: u32, length: u32): void {
  if (intoBit !== 0) {
    const head = min<u32>(length, 8 - intoBit);
    const bits = ((load<u16>(source) as u32) >> sourceBit) & ((1 << head) - 1);
    store<u8>(into, (load<u8>(into) as u32) | (bits << intoBit));
    into++;
    source += (sourceBit + head) >> 3;
    sourceBit = (sourceBit + head) & 7;
    length -= head;
  }
  for (; length >= 128; length -= 128, into += 16, source += 16) {
    const low = i64x2.shr_u(v128.load(source), sourceBit);
    const high = i64x2.shl(v128.load(source, 1), 8 - sourceBit);
    v128.store(into, v128.or(v128.load(into), v128.or(low, high)));
  }
  for (; length > 0; into++, source++) {
    const count = min<u32>(length, 8);
    const bits = ((load<u16>(source) as u32) >> sourceBit) & ((1 << count) - 1);
    store<u8>(into, (load<u8>(into) as u32) | bits);
    length -= count;
  }
}
