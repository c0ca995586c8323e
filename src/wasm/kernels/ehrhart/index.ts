// The exported kernels of this folder.
export { countHeights32, countHeights64 } from "./heights";
