export { enumerationGauge, enumerationLevels, enumerationNext, enumerationNodes } from "./enumeration";
export { lllReduce, lllRows } from "./lll";
