export { simplexPivot, squaredLength } from "./simplex";
