export { coneRemainders } from "./cone";
export * from "./halving";
