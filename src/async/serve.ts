// The worker's side: solves one request. Any error but bad input is left to end the worker, which the caller then sees.
import { solve } from "../api/solve.ts";
import { withTeam } from "../model/options.ts";
import type { Progress } from "../model/problems.ts";
import { InputError } from "../run/errors.ts";
import type { Crew } from "../run/share.ts";
import { type Parcel, pack, unpack } from "./parcel.ts";
import type { Reply, Request } from "./protocol.ts";

export function serve(request: Parcel<Request>, send: (reply: Parcel<Reply>) => void, crew?: Crew): void {
  const { problem, options, reportsProgress } = unpack(request);
  const onProgress = reportsProgress ? (progress: Progress): void => send(pack({ progress })) : undefined;
  try {
    send(pack({ result: solve(problem, withTeam({ ...options, onProgress }, { crew })) }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    send(pack({ refusal: error.message }));
  }
}
