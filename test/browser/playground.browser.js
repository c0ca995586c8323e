// The playground's static files in Chromium, used as a person would.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build, createServer, preview } from "vite";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { EXAMPLES } from "../../web/examples.ts";
import { LOOPBACK, launch, loggerInto } from "./support.js";

const outDir = mkdtempSync(join(tmpdir(), "subdet-web-"));
const complaints = [];
const config = {
  configFile: "web/vite.config.js",
  customLogger: loggerInto(complaints),
  build: { outDir, emptyOutDir: true },
};
let browser;
let server;

beforeAll(async () => {
  await build(config);
  server = await preview({ ...config, base: "/any/folder/", preview: LOOPBACK });
  browser = await launch();
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
  rmSync(outDir, { recursive: true });
});

/** A page that has solved its first example. The test fails on any error in it, or any request to another site. */
async function open(options = {}, [url] = server.resolvedUrls.local) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url().includes(new URL(url).origin) || faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect([...faults, ...complaints]).toEqual([]);
  });
  await page.goto(url);
  await textOf(page, "#answer").toContain("squared length: 10");
  return page;
}

const textOf = (page, selector) => expect.poll(() => page.textContent(selector));
const pick = (page, name) => page.selectOption("#example", name);

async function paste(page, text) {
  await page.fill("#input", text);
  await page.keyboard.press("Control+Enter");
}

async function centreOf(handle) {
  await handle.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await handle.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

test("every example but the endless one is solved and explained, and those in the plane are drawn", async () => {
  const page = await open();
  const undrawn = [];
  for (const { name, conflict } of EXAMPLES.slice(0, -1)) {
    await pick(page, name);
    await textOf(page, "#status").toBe(conflict ? "Proved infeasible." : "Solved.");
    expect(await page.textContent("#explanation")).toMatch(/^why: /m);
    if (!(await page.isVisible("#drawing > svg"))) undrawn.push(name);
  }
  expect(undrawn).toEqual([
    "The theta series of E8",
    "6x + 10y + 15z = 1",
    "Ways to change $1,000,000",
    "A wide empty 4-simplex",
    "A spectral test",
    "A Smith form",
  ]);
  expect(await page.textContent("#no-picture")).toContain("this is snf");
});

test("a long search shows progress, and Cancel or Escape ends its worker", async () => {
  const page = await open();
  await pick(page, EXAMPLES.at(-1).name);
  for (const cancel of [() => page.click("#cancel"), () => page.keyboard.press("Escape")]) {
    await textOf(page, "#progress").toMatch(/\d s .*bound/);
    await cancel();
    await textOf(page, "#status").toBe("Cancelled.");
    await expect.poll(() => page.workers().length).toBe(0);
    await page.click("#solve");
  }
  await pick(page, "Tables and chairs");
  await textOf(page, "#answer").toContain("maximum: 40");
});

test("pasted, dropped and opened files are read in their own formats", async () => {
  const page = await open();
  await paste(page, '{"problem":"snf","matrix":[[2,4],[6,8]]}');
  await textOf(page, "#answer").toContain("diagonal: [2 4]");

  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "van.mps.gz"));
      return transfer;
    },
    [...gzipSync(readFileSync("examples/files/knapsack.mps"))],
  );
  await page.dispatchEvent("#input", "drop", { dataTransfer });
  await textOf(page, "#answer").toMatch(/maximum: .*crates/s);

  await page.setInputFiles("#file", "examples/files/triangle.ine");
  await textOf(page, "#answer").toContain("maximum: 10");
  await page.setInputFiles("#file", {
    name: "a.bin",
    mimeType: "text/plain",
    buffer: Buffer.from([1, 0, 0, 0, 2, 3, 0]),
  });
  await textOf(page, "#status").toBe("The file was not read.");
});

test("bad input gives its place and cause, and takes the old answer away", async () => {
  const page = await open();
  await paste(page, "1 2\n3");
  await textOf(page, "#error").toMatch(/line 2.*expected 2/);
  expect([await page.isVisible("#answer"), await page.isVisible("#figure")]).toEqual([false, false]);
});

test("dragging a vertex solves again before it is let go", async () => {
  const page = await open();
  await pick(page, "Points of a triangle");
  await textOf(page, "#answer").toContain("count: 37");
  const [first, second] = [await centreOf(page.getByLabel("Vertex 1")), await centreOf(page.getByLabel("Vertex 2"))];
  await page.mouse.move(second.x, second.y);
  await page.mouse.down();
  await page.mouse.move((first.x + 2 * second.x) / 3, (first.y + 2 * second.y) / 3, { steps: 8 });
  await textOf(page, "#answer").toContain("count: 26");
  await textOf(page, "#drawing title").toBe("26 integer points in the triangle");
  await page.mouse.up();
  expect(JSON.parse(await page.inputValue("#input")).vertices[1]).toEqual([6, 2]);
});

test("the keyboard alone picks an example and moves a basis vector and the target", async () => {
  const page = await open();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("Tab", "ArrowDown");
  await textOf(page, "#answer").toContain("distance (norm 1): 5/2");
  const focused = () => page.evaluate(() => document.activeElement.ariaLabel);
  for (let tabs = 0; tabs < 20 && !(await focused())?.startsWith("Basis vector 1"); tabs++) await press("Tab");
  await press("ArrowLeft", "ArrowLeft", "ArrowLeft");
  await textOf(page, "#answer").toContain("distance (norm 1): 3/2");
  expect(await focused()).toBe("Basis vector 1 at (2, 0)");
  await press("Tab", "Tab", "ArrowRight");
  await textOf(page, "#answer").toContain("distance (norm 1): 5/4");
});

test("at phone width nothing overflows, and a finger drags", async () => {
  const page = await open({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });
  const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - 360);
  const start = await centreOf(page.getByLabel("Basis vector 2"));
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", start);
  await touch("touchMove", { x: start.x - 60, y: start.y });
  await touch("touchEnd");
  await textOf(page, "#answer").not.toContain("squared length: 10\n");
  expect(await overflow()).toBe(0);
  await paste(page, `[[${"7".repeat(300)} 1 0]]`);
  await textOf(page, "#answer").toContain("7777");
  expect(await overflow()).toBe(0);
});

test("the user's text stays text in the answer, the picture, the saved picture and errors", async () => {
  const page = await open();
  const markup = "<img src=x onerror=f()>";
  await paste(
    page,
    JSON.stringify({ problem: "ilp", maximize: [1, 2], lower: 0, upper: 3, variables: [markup, "</svg>&"] }),
  );
  await textOf(page, "#answer").toContain(markup);
  expect(await page.textContent("#drawing title")).toBe(`Maximise ${markup} + 2·</svg>&`);
  expect(await page.locator("img, parsererror").count()).toBe(0);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save-svg")]);
  expect(readFileSync(await download.path(), "utf8")).toContain("&#60;img src=x");

  await paste(page, JSON.stringify({ problem: "ilp", [markup]: 1 }));
  await textOf(page, "#error").toContain(markup);
  expect(await page.locator("img").count()).toBe(0);
});

test("the development server serves a working page too", async () => {
  const development = await (await createServer({ ...config, server: LOOPBACK })).listen();
  onTestFinished(() => development.close());
  const page = await open({}, development.resolvedUrls.local);
  expect(await page.isVisible("#drawing > svg")).toBe(true);
});
