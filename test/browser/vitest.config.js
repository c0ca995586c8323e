import { defineConfig } from "vitest/config";

// These tests need Chromium, so their names keep them out of `npm test`.
export default defineConfig({
  test: {
    include: ["test/browser/*.browser.js"],
    testTimeout: 60_000,
    hookTimeout: 90_000,
    fileParallelism: false,
    expect: { poll: { timeout: 30_000 } },
  },
});
