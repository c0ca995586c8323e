// Hot loops, in AssemblyScript. They allocate nothing: callers pass byte addresses into a workspace.
export { orBits } from "./bits";
export { collisionHash, collisionProbe, collisionStore, collisionTable } from "./collision";
export { enumerationGauge, enumerationLevels, enumerationNext, enumerationNodes } from "./enumeration";
export { relax8, relax16, relax32, relax64 } from "./lanes";
export { lllReduce, lllRows } from "./lll";
export { backSubstitute, eliminate, reduceAll } from "./modular";
export { simplexPivot, squaredLength } from "./simplex";
