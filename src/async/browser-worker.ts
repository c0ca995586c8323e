// The script of a web worker.
import { serve } from "./serve.ts";

addEventListener("message", ({ data }) => serve(data, (reply) => postMessage(reply)));
