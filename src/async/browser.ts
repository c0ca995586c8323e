// Threads as web workers, which "#platform" resolves to everywhere but in Node.
import type { Platform } from "./protocol.ts";

export const platform: Platform = {
  cores: globalThis.navigator?.hardwareConcurrency ?? 1,
  start({ reply, fail }) {
    // Bundlers find a worker's script by this very form of expression.
    const worker = new Worker(new URL("./browser-worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => reply(data);
    worker.onerror = (event) => {
      event.preventDefault();
      fail(new Error(event.message || "the worker's script could not be loaded"));
    };
    return {
      send: (parcel) => worker.postMessage(parcel),
      hold() {
        // A page lives as long as it likes, whatever its workers do.
      },
      stop: () => worker.terminate(),
    };
  },
};
