export { orBits } from "./bits";
export { collisionHash, collisionProbe, collisionStore, collisionTable } from "./collision";
export { countCells } from "./counts";
export { relax8, relax16, relax32, relax64 } from "./lanes";
