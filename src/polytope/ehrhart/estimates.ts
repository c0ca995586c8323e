// The cost model of h*, in steps. Nothing here affects an answer.

/** One pass of the kernel over a block. Fitted to simplices of volume 10⁷ in dimensions 6 to 40. */
export const blockSteps = (n: number, length: number): number => 80 + 10 * n + length * (0.5 + 0.09 * n);

/** A simplex of a triangulation. The set-up is fitted to cubes, Birkhoff polytopes and random points in dimension 6. */
export const simplexSteps = (n: number, volume: number): number =>
  1500 + 20 * n * n + (volume > 1 ? 3000 : 0) + volume * 0.75 * (0.5 + 0.09 * n);

/** The points of a piece of one simplex: some 15 ms of work. */
export const slicePoints = (n: number): number => 2e7 / (0.5 + 0.09 * n);

/**
 * The d counts of dilates. Barvinok's decomposition of a cone grows with a power of the digits of its determinant.
 * Fitted to random simplices in dimensions 3 to 6.
 */
export const dilatesSteps = (dimension: number, vertices: number, volumeBits: number): number =>
  dimension * (3e5 + 2e3 * vertices * (2 + volumeBits / 4) ** Math.max(1, dimension - 1));
