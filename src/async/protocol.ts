// What the two threads say to each other, and what each platform must supply.
import type { AnyProblem, AnyResult } from "../model/any.ts";
import type { Options, Progress } from "../model/problems.ts";
import type { Parcel } from "./parcel.ts";

export interface Request {
  readonly problem: AnyProblem;
  readonly options: Omit<Options, "onProgress">;
  readonly jobs: number;
  readonly reportsProgress: boolean;
}

/** Any number of `progress` replies, and then one of the others. */
export type Reply =
  | { readonly progress: Progress }
  | { readonly result: AnyResult }
  /** The message of an `InputError`. */
  | { readonly refusal: string };

export interface Listener {
  reply(parcel: Parcel<Reply>): void;
  /** The thread did not start, or met a fault of subdet's own. */
  fail(error: Error): void;
}

export interface Thread {
  send(parcel: Parcel<Request>): void;
  /** Whether the thread keeps the process alive. */
  hold(isHeld: boolean): void;
  stop(): void;
}

export interface Platform {
  readonly cores: number;
  start(listener: Listener): Thread;
}
