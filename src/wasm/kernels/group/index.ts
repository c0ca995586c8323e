export { orBits } from "./bits";
export { collisionKeys } from "./collision/keys";
export { collisionProbe, collisionSlice } from "./collision/probe";
export { collisionChoice, collisionList, collisionPath } from "./collision/sets";
export { collisionStore } from "./collision/store";
export { collisionTable } from "./collision/table";
export { countCells } from "./counts";
export { relax8, relax16, relax32, relax64 } from "./lanes";
