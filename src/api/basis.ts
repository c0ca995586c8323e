// The public calls whose answer is a reduced basis.

export function reduceBasis(_problem: unknown, _options: unknown = {}): never {
  throw new Error("reduceBasis is not built yet");
}

export function solveLinear(_problem: unknown, _options: unknown = {}): never {
  throw new Error("solveLinear is not built yet");
}
