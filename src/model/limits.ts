/** The largest input that is read. docs/formats.md lists these for users. */
export const LIMITS = {
  /** Bytes in a file or in a line of a batch, also once unpacked. */
  fileBytes: 128 * 2 ** 20,
  /** Numbers in one matrix, zeros included. */
  entries: 5_000_000,
  /** Terms in a program. */
  nonzeros: 20_000_000,
  /** Variables, and likewise constraints, in an LP or MPS file. */
  names: 4_000_000,
  /** Characters in one number. */
  digits: 50_000,
  /** The size of e in 1e±…. */
  exponent: 1000,
  /** Depth of brackets. */
  nesting: 32,
  /** The p of a norm lies between the inverse of this and this. */
  norm: 1000,
} as const;
