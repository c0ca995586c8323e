// The keys of images. A key packs residues in fields of `fieldBits` bits, each under a guard bit.

const MIXER: u64 = ((0x9e3779b9 as u64) << 32) | (0x7f4a7c15 as u64);

@unmanaged
export class Keys {
  moduli: u64;
  guards: u64;
  fieldBits: u64;
  /** Rounded keys are hashed without their low `dropped` bits, and are off by less than `tolerance`. Exact ones have 0. */
  dropped: u64;
  tolerance: u64;
}

export const keys = changetype<Keys>(memory.data(offsetof<Keys>(), 8));

export function collisionKeys(moduli: u64, guards: u64, fieldBits: u32, dropped: u32, tolerance: u32): void {
  keys.moduli = moduli;
  keys.guards = guards;
  keys.fieldBits = fieldBits;
  keys.dropped = dropped;
  keys.tolerance = tolerance;
}

/** Adds each field modulo its modulus: adding 2^fieldBits − modulus carries into the guard exactly when it is due. */
export function add(a: u64, b: u64, moduli: u64, guards: u64, fieldBits: u64): u64 {
  const sum = a + b;
  const carries = (sum + (guards - moduli)) & guards;
  return sum - (moduli & (carries | (carries - (carries >> fieldBits))));
}

export function hashOf(key: u64, dropped: u64): u64 {
  return (key >> dropped) * MIXER;
}

/** The hash of a key with an offset. */
export function hashNear(key: u64, offset: u64): u64 {
  return hashOf(add(key, offset, keys.moduli, keys.guards, keys.fieldBits), keys.dropped);
}

/** Mixes one more place into the name of a set of choices. */
export function mixed(name: u64, place: i32): u64 {
  return (rotl<u64>(name, 29) + (place as u64) + 1) * MIXER;
}
