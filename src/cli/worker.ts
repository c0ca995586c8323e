// The file that a thread starts from. The pool awaits its export.
const bundle: typeof import("./bundle.ts") = require("./bundle.cjs");

export const work = bundle.thread().then((thread) => thread.work);
