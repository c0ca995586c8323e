/** The largest input that is read. docs/limits.md gives the reasons. */
export const LIMITS = {
  /** Bytes in a file or in a line of a batch, also once unpacked. */
  fileBytes: 32 * 2 ** 20,
  /** Numbers in one matrix. A program counts as rows × variables. */
  entries: 5_000_000,
  /** Characters in one number. */
  digits: 50_000,
  /** The size of e in 1e±…. */
  exponent: 1000,
  /** Depth of brackets. */
  nesting: 32,
  /** The p of a norm lies between the inverse of this and this. */
  norm: 1000,
} as const;
