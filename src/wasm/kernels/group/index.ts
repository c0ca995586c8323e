export { orBits } from "./bits";
export { collisionHash, collisionProbe, collisionStore, collisionTable } from "./collision";
export { relax8, relax16, relax32, relax64 } from "./lanes";
