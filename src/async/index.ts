// Solving in another thread, behind a promise.
import type { AnyOptions, AnyProblem, AnyResult, MixedOrGapped, ResultOf } from "../model/any.ts";
import { checkKind, checkProblem } from "../model/check.ts";
import { describe, isRecord } from "../model/fields.ts";
import { checkOptions, MOST_JOBS } from "../model/options.ts";
import type { Options, Problem } from "../model/problems.ts";
import type { Results } from "../model/results.ts";
import { InputError } from "../run/errors.ts";
import { pack, unpack } from "./parcel.ts";
import { type Job, Pool } from "./pool.ts";

/**
 * The options of {@link solve}, and a signal that stops the work.
 *
 * @example
 * const options = { signal: AbortSignal.abort() };
 * await solveAsync({ problem: "snf", matrix: [[2]] }, options).catch((error) => error.name); // => "AbortError"
 */
export interface AsyncOptions extends Options {
  /** An abort ends the worker at once, and the promise is rejected with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
  /** The most threads for this one problem; 1 by default. The result is the same for any number. A browser uses one. */
  readonly jobs?: number | undefined;
}

let sharedPool: Promise<Pool> | undefined;

/** Loaded on first use, so that a program that never asks for a thread does not pay for one. */
function loadPool(): Promise<Pool> {
  sharedPool ??= import("#platform").then(
    ({ platform }) => new Pool(platform),
    (error) => {
      // In a browser this is a download, which may well succeed the next time.
      sharedPool = undefined;
      throw error;
    },
  );
  return sharedPool;
}

function signalOf(options: unknown): AbortSignal | undefined {
  if (!isRecord(options)) throw new InputError(`options: expected an object, got ${describe(options)}`);
  const { signal } = options;
  if (signal === undefined || signal instanceof AbortSignal) return signal;
  throw new InputError(`signal: expected an AbortSignal, got ${describe(signal)}`);
}

function runIn(
  pool: Pool,
  request: Job["request"],
  signal: AbortSignal | undefined,
  onProgress: Options["onProgress"],
): Promise<AnyResult> {
  let abort: () => void;
  return new Promise<AnyResult>((resolve, reject) => {
    const giveUp = (reason: unknown): void => {
      pool.cancel(job);
      reject(reason);
    };
    const job: Job = {
      request,
      fail: reject,
      reply(parcel) {
        const reply = unpack(parcel);
        try {
          if ("progress" in reply) onProgress?.(reply.progress);
          else if ("result" in reply) resolve(reply.result);
          else reject(new InputError(reply.refusal));
        } catch (error) {
          giveUp(error);
        }
      },
    };
    abort = () => giveUp(signal?.reason);
    signal?.addEventListener("abort", abort);
    pool.add(job);
  }).finally(() => signal?.removeEventListener("abort", abort));
}

/**
 * {@link solve} in a worker thread, in Node or in a browser: the same problems, with vectors as rows, and the same
 * results. Bad input rejects the promise with an `InputError`. As many calls run at once as there are cores, and at
 * least two; the rest wait, and their `timeLimit` starts when they do. An idle worker keeps no process alive.
 *
 * @example
 * const result = await solveAsync({ problem: "svp", basis: [[5, 0], [1, 3]] });
 * String(result.value); // => "10"
 */
export async function solveAsync<P extends MixedOrGapped>(
  problem: P,
  options?: AsyncOptions & AnyOptions,
): Promise<ResultOf<P>>;
export async function solveAsync<P extends Problem>(problem: P, options?: AsyncOptions): Promise<Results[P["problem"]]>;
export async function solveAsync<P extends AnyProblem>(
  problem: P,
  options?: AsyncOptions & AnyOptions,
): Promise<ResultOf<P>>;
export async function solveAsync(problem: AnyProblem, options: AsyncOptions & AnyOptions = {}): Promise<AnyResult> {
  const signal = signalOf(options);
  const { onProgress, ...settings } = checkOptions(checkKind(problem), {
    ...options,
    signal: undefined,
    jobs: undefined,
  });
  const { jobs = 1 } = options;
  if (!Number.isInteger(jobs) || jobs < 1 || jobs > MOST_JOBS) {
    throw new InputError(`jobs: expected an integer from 1 to ${MOST_JOBS}, got ${describe(jobs)}`);
  }
  // The id is the caller's own, and may be something that no message can hold.
  const request = pack({
    problem: { ...problem, id: undefined },
    options: settings as Options,
    jobs,
    reportsProgress: !!onProgress,
  });
  const pool = await loadPool();
  signal?.throwIfAborted();
  try {
    return await runIn(pool, request, signal, onProgress);
  } catch (error) {
    // What no message can hold, such as a function, has no place in a problem, and the check says where it is.
    if (!signal?.aborted && error instanceof DOMException && error.name === "DataCloneError") checkProblem(problem);
    throw error;
  }
}
