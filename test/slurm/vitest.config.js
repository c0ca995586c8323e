import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["test/slurm/*.slurm.js"], testTimeout: 400_000, hookTimeout: 120_000 },
});
