// The signatures of kernels/count/, which documents them.

export interface CountKernels {
  coneRemainders(
    scratch: number,
    n: number,
    order: number,
    modulus: number,
    isDual: number,
    input: number,
    fields: number,
    pairs: number,
    output: number,
  ): void;
  timesBinomial(digits: number, length: number, shift: number, isMinus: number, kept: number): void;
  everyOther(digits: number, parity: number, kept: number): void;
  carryDigits(digits: number, above: number, length: number, bits: number): void;
  digitsFit(digits: number, length: number, bits: number): number;
}
