// Calls back into JavaScript. Either may throw, which unwinds the kernel.

/** Counts work against the run's limits. */
export declare function spend(steps: f64): void;

/** Hands over a collision. Returns the largest cost that is still wanted, or −1 to stop. */
export declare function collided(node: i32, depth: i32): i32;
