// solveAsync in a user's own Vite project, with the built package in its node_modules and no settings.
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build, createServer, preview } from "vite";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { LOOPBACK, launch, loggerInto } from "./support.js";

const root = realpathSync(mkdtempSync(join(tmpdir(), "subdet-vite-")));
let browser;

beforeAll(async () => {
  cpSync("test/package/consumer", root, { recursive: true });
  for (const part of ["package.json", "dist"])
    cpSync(part, join(root, "node_modules/subdet", part), { recursive: true });
  for (const name of Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies)) {
    symlinkSync(resolve("node_modules", name), join(root, "node_modules", name));
  }
  browser = await launch();
});

afterAll(async () => {
  await browser?.close();
  rmSync(root, { recursive: true });
});

const SERVERS = {
  "once built": (config) => build(config).then(() => preview({ ...config, preview: LOOPBACK })),
  "in development": async (config) => (await createServer({ ...config, server: LOOPBACK })).listen(),
};

test.each(Object.keys(SERVERS))("it solves in a worker %s, with no warning", async (mode) => {
  const complaints = [];
  const server = await SERVERS[mode]({ root, configFile: false, customLogger: loggerInto(complaints) });
  const page = await browser.newPage();
  onTestFinished(() => page.close().then(() => server.close()));
  page.on("pageerror", (error) => complaints.push(error.message));
  await page.goto(server.resolvedUrls.local[0]);
  await expect.poll(async () => [await page.textContent("body"), ...complaints]).toEqual(["5/4 true true"]);
  expect(page.workers()).toHaveLength(1);
});
