// Starts the machine's Chromium, and serves pages to it on loopback.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

export function launch() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!executablePath) throw new Error("no Chromium is on the PATH; install it, or set CHROMIUM to its path");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Settings for a Vite server on a free port. */
export const LOOPBACK = { host: "127.0.0.1", port: 0 };

/** A Vite logger that keeps warnings and errors in `complaints`. */
export function loggerInto(complaints) {
  const keep = (message) => complaints.push(message);
  const ignore = () => {};
  return { info: ignore, clearScreen: ignore, hasErrorLogged: () => false, warn: keep, warnOnce: keep, error: keep };
}
