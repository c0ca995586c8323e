// Hot loops, in AssemblyScript. They allocate nothing: callers pass byte addresses into a workspace.
export * from "./basis/index";
export * from "./count/index";
export * from "./ehrhart/index";
export * from "./group/index";
export * from "./lp/index";
export * from "./matrix/index";
