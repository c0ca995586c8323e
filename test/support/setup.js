import fc from "fast-check";

// Properties are seeded, so a failure repeats. SEED and RUNS make a longer hunt on other inputs.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 150) });
