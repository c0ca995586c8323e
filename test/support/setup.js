import fc from "fast-check";

// Properties are seeded, so a failure repeats. SEED and RUNS make a longer hunt on other inputs.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 80) });

// No test uses the network, and extra certificates slow the start of every Node process that a test runs.
delete process.env.NODE_EXTRA_CA_CERTS;
