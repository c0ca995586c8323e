// What the thread that solves says to the hands that help it, and they to it.
import type { MessagePort } from "node:worker_threads";
import type { Finding, Round } from "../run/share.ts";

/** The cells of the memory that a crew shares. */
export const CELL = {
  /** The number of the plan at work. A hand drops any other. */
  plan: 0,
  /** Counts the replies, so that the solving thread can sleep until the next. */
  replies: 1,
  /** Counts signs of life. */
  pulse: 2,
  /** Set by a hand whose thread is ending. */
  ended: 3,
} as const;

/** What a hand's thread is started with. */
export interface Hiring {
  readonly role: "subdet hand";
  readonly port: MessagePort;
  readonly cells: Int32Array;
}

export type Order =
  | { readonly kind: "open"; readonly plan: number; readonly task: string; readonly input: unknown }
  | { readonly kind: "round"; readonly round: Round<unknown>; readonly number: number; readonly counter: Int32Array }
  | { readonly kind: "rest" };

/** The findings of the round with this number, or why the hand has none. */
export type Report = { readonly number: number } & (
  | { readonly findings: Finding<unknown>[] }
  | { readonly isOutOfMemory: true }
  | { readonly fault: string }
);
