// Polynomials with long coefficients, one array of 64-bit digits at a time. Each loop may touch one entry past the end.

function at(digits: usize, i: i32): usize {
  return digits + ((i as usize) << 3);
}

/** Multiplies `length` coefficients by 1 ± t^shift, keeping `kept` of them. No digit more than doubles. */
export function timesBinomial(digits: usize, length: i32, shift: i32, isMinus: bool, kept: i32): void {
  memory.fill(at(digits, length), 0, ((kept - length) as usize) << 3);
  // From the top down, so each entry is read before it changes.
  const back = (shift as usize) << 3;
  const first = digits + back;
  let end = at(digits, kept);
  if (isMinus) {
    for (; end >= first + 16; end -= 16)
      v128.store(end - 16, i64x2.sub(v128.load(end - 16), v128.load(end - 16 - back)));
  } else {
    for (; end >= first + 64; end -= 64) {
      const to = end - 64;
      const source = to - back;
      v128.store(to, i64x2.add(v128.load(to, 48), v128.load(source, 48)), 48);
      v128.store(to, i64x2.add(v128.load(to, 32), v128.load(source, 32)), 32);
      v128.store(to, i64x2.add(v128.load(to, 16), v128.load(source, 16)), 16);
      v128.store(to, i64x2.add(v128.load(to), v128.load(source)));
    }
  }
  for (; end > first; end -= 8) {
    const other = load<i64>(end - 8 - back);
    store<i64>(end - 8, load<i64>(end - 8) + (isMinus ? -other : other));
  }
}

/** Keeps `kept` coefficients: those of t^parity, t^(parity + 2), and so on. */
export function everyOther(digits: usize, parity: i32, kept: i32): void {
  let source = at(digits, parity);
  for (let to = digits; to < at(digits, kept); to += 8, source += 16) store<i64>(to, load<i64>(source));
}

/** Brings each digit into [0, 2^bits), and adds what it gives up to the digit above. */
export function carryDigits(digits: usize, above: usize, length: i32, bits: i32): void {
  const mask = i64x2.splat(((1 as i64) << (bits as i64)) - 1);
  // SIMD has no quick arithmetic shift of 64 bits, so the digits are made positive for a logical one.
  const bias = i64x2.splat((1 as i64) << 63);
  const shiftedBias = i64x2.shr_u(bias, bits);
  for (const end = at(digits, length); digits < end; digits += 16, above += 16) {
    const value = v128.load(digits);
    v128.store(digits, v128.and(value, mask));
    v128.store(above, i64x2.add(v128.load(above), i64x2.sub(i64x2.shr_u(v128.xor(value, bias), bits), shiftedBias)));
  }
}

/** Whether every digit lies in [−2^bits, 2^bits). */
export function digitsFit(digits: usize, length: i32, bits: i32): bool {
  const bias = (1 as i64) << (bits as i64);
  let seen: i64 = 0;
  for (const end = at(digits, length); digits < end; digits += 8) seen |= load<i64>(digits) + bias;
  return seen >>> ((bits + 1) as i64) === 0;
}
