// Calls back into JavaScript. Either may throw, which unwinds the kernel.

/** Counts work against the run's limits. */
export declare function spend(steps: f64): void;

/** Hands over a hit with these numbers of choices. Returns the largest cost that is still wanted, or −1 to stop. */
export declare function collided(stored: i32, probing: i32): i32;
