// Hands jobs to threads in the order they came. A thread is kept for the next job, since starting one costs more than
// most small problems do. The solver never yields, so the one way to stop a job is to end its thread.
import type { Parcel } from "./parcel.ts";
import type { Listener, Platform, Request, Thread } from "./protocol.ts";

/** Even on one core, a short job need not wait for a long one. */
const FEWEST_THREADS = 2;

export interface Job extends Listener {
  readonly request: Parcel<Request>;
}

interface Slot {
  readonly thread: Thread;
  job?: Job | undefined;
}

export class Pool {
  private readonly platform: Platform;
  private readonly slots = new Set<Slot>();
  private readonly waiting = new Set<Job>();

  constructor(platform: Platform) {
    this.platform = platform;
  }

  add(job: Job): void {
    this.waiting.add(job);
    this.dispatch();
  }

  /** Takes a job out, whether it waits or runs. It hears nothing more. */
  cancel(job: Job): void {
    this.waiting.delete(job);
    for (const slot of this.slots) if (slot.job === job) this.close(slot);
    this.dispatch();
  }

  private dispatch(): void {
    for (const job of this.waiting) {
      const idle = [...this.slots].find((slot) => !slot.job);
      if (!idle && this.slots.size >= Math.max(FEWEST_THREADS, this.platform.cores)) return;
      this.waiting.delete(job);
      let slot = idle;
      try {
        slot ??= this.open();
        slot.thread.send(job.request);
        slot.job = job;
      } catch (error) {
        job.fail(error as Error);
      }
      slot?.thread.hold(slot.job !== undefined);
    }
  }

  private open(): Slot {
    const slot: Slot = {
      thread: this.platform.start({
        reply: (parcel) => {
          const { job } = slot;
          if (job && !("progress" in parcel.content)) this.release(slot);
          job?.reply(parcel);
        },
        fail: (error) => {
          const { job } = slot;
          this.close(slot);
          job?.fail(error);
          this.dispatch();
        },
      }),
    };
    this.slots.add(slot);
    return slot;
  }

  /** An idle thread may still hold the memory of its last job, so only one is kept. */
  private release(slot: Slot): void {
    slot.job = undefined;
    slot.thread.hold(false);
    this.dispatch();
    if (!slot.job && [...this.slots].some((other) => other !== slot && !other.job)) this.close(slot);
  }

  private close(slot: Slot): void {
    slot.job = undefined;
    if (this.slots.delete(slot)) slot.thread.stop();
  }
}
