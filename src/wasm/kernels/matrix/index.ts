export { backSubstitute, eliminate, reduceAll } from "./modular";
